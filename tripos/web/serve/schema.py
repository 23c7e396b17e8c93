"""The tables of the hand-in's database. Rows are only ever added."""

from marking.database import append_only

_TABLES = {
    "exam": "seed TEXT NOT NULL, boxes TEXT NOT NULL, lecturer_secret TEXT NOT NULL, receipt_secret TEXT NOT NULL",
    "links": "candidate TEXT PRIMARY KEY, secret TEXT NOT NULL UNIQUE",
    # `revision` counts a candidate's saves. `page` names one load of the paper, and `sequence` counts its requests.
    "saves": """candidate TEXT NOT NULL REFERENCES links, revision INTEGER NOT NULL, at REAL NOT NULL,
        label TEXT NOT NULL, text TEXT NOT NULL, page TEXT NOT NULL, sequence INTEGER NOT NULL,
        PRIMARY KEY (candidate, revision)""",
    # `candidate` is empty for an event that concerns everyone. `value` is JSON.
    "events": """id INTEGER PRIMARY KEY, at REAL NOT NULL, kind TEXT NOT NULL, candidate TEXT NOT NULL,
        value TEXT NOT NULL""",
    "markings": "id INTEGER PRIMARY KEY, at REAL NOT NULL, notes TEXT NOT NULL",
    # What each candidate's feedback page was made from, and a digest of the page.
    "scripts": """marking INTEGER NOT NULL REFERENCES markings, candidate TEXT NOT NULL, basis TEXT NOT NULL,
        page TEXT NOT NULL, total REAL NOT NULL, PRIMARY KEY (marking, candidate)""",
}

MIGRATIONS = [[*append_only(_TABLES), "CREATE INDEX events_by_candidate ON events (candidate, kind)"]]
