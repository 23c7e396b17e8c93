"""The tables of the hand-in's database. Rows are only ever added."""

from marking.database import append_only
from tripos.web import links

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

_ADDED_IN_2 = {
    # `revision` is that of the box when this arrived.
    "late": """id INTEGER PRIMARY KEY, candidate TEXT NOT NULL, at REAL NOT NULL, label TEXT NOT NULL,
        text TEXT NOT NULL, page TEXT NOT NULL, sequence INTEGER NOT NULL, revision INTEGER NOT NULL""",
    "photos": "name TEXT PRIMARY KEY, candidate TEXT NOT NULL, at REAL NOT NULL",
    # A digest of the hand marks, overrides and other decisions that a marking took in.
    "rulings": "marking INTEGER PRIMARY KEY REFERENCES markings, digest TEXT NOT NULL",
}

MIGRATIONS = [
    [*append_only(_TABLES), "CREATE INDEX events_by_candidate ON events (candidate, kind)"],
    [
        *append_only(_ADDED_IN_2),
        "CREATE INDEX late_by_candidate ON late (candidate)",
        # From here on, no secret in `links` or `exam.lecturer_secret` is used.
        *links.TABLE,
        "INSERT INTO secrets (owner, secret) SELECT '', lecturer_secret FROM exam UNION ALL SELECT * FROM links",
    ],
]
