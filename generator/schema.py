"""Validating a stored file, with errors that name the file, the field and the cure."""

from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from solvers.core import TriposError
from solvers.core.errors import did_you_mean


class Strict(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _known_fields(cls, data: Any) -> Any:
        known = [field.alias or name for name, field in cls.model_fields.items()]
        for name in data if isinstance(data, dict) else ():
            if name not in known:
                raise ValueError(f"there is no field '{name}'. {did_you_mean(name, known)}")
        return data


Model = TypeVar("Model", bound=BaseModel)


def validated(model: type[Model], data: object, path: Path, newest_format: int) -> Model:
    version = data.get("format") if isinstance(data, dict) else None
    if isinstance(version, int) and version > newest_format:
        raise TriposError(f"{path} is in format {version}, from a later release. Upgrade tripos to read it.")
    try:
        return model.model_validate(data)
    except ValidationError as errors:
        error = errors.errors()[0]
        # Pydantic also lists the member of a union that it tried, as in 'list[float]'.
        fields = [
            part for part in error["loc"] if isinstance(part, int) or not ("[" in part or part in ("float", "str"))
        ]
        place = " ".join(str(part + 1) if isinstance(part, int) else part for part in fields)
        message = error["msg"].removeprefix("Value error, ").replace("Input should", "it should")
        ending = "" if message.endswith((".", "?")) else "."
        raise TriposError(f"{path}{f', {place}' * bool(place)}: {message}{ending}") from None
