"""What the rules ask of the config: where each input is, and whether it reaches a degree."""

from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from mooncrust.config.inputs import OPTIONS, Resolved, resolve
from mooncrust.config.maps import Analysis, CompleteMap
from mooncrust.config.model import default_settings, load_config
from mooncrust.config.studies import Variant
from mooncrust.constants import TAPER_MARGIN
from mooncrust.errors import InputError
from mooncrust.io.files import companions

# Relief is computed to this degree even for lower bands, so that the studies share one file.
SHARED_RELIEF_DEGREE = 700
LEAST_COMPLETE_DEGREE = 20


class Plan:
    def __init__(self, home: Path, overlay: Mapping[str, Any]) -> None:
        self.home, self.config = home, load_config(home, overlay)
        self.downloads = Path(self.config.retrieval.folder).expanduser()
        self.sources: dict[str, Resolved] = {}
        problems = []
        for role in OPTIONS:
            key = role
            try:
                for key, given in self.config.inputs.entries(role).items():
                    self.sources[key] = resolve(
                        role, given, self.config.catalogue, home, self.downloads
                    )
            except InputError as error:
                problems.append(f"inputs.{key}: {error}")
        if problems:
            raise InputError("\n  ".join(problems))
        self.notes: list[str] = []
        self._skip_what_cannot_be_served(default_settings(home))

    def _skip_what_cannot_be_served(self, defaults: Mapping[str, Any]) -> None:
        """A config for coarse models need not know of the defaults that ask for fine ones."""
        config = self.config
        optional = {
            "analyses.sharp.degrees": defaults["analyses"].get("sharp", {}).get("degrees"),
            "craters.taper": defaults["craters"]["taper"],
        }
        if "sharp" in (config.reference_map.analysis, config.crust.spatial.analysis):
            del optional["analyses.sharp.degrees"]
        untouched = [
            key for key in optional if key in self.bands and self.setting(key) == optional[key]
        ]
        reach = max(top for key, top in self.bands.items() if key not in untouched)
        with suppress(InputError):  # the check will name it
            known = self.model_degrees.values()
            reach = min(known) if len(known) == 2 else min([reach, *known])
        for key in (key for key in untouched if self.bands[key] > reach):
            if key == "craters.taper":
                change: dict[str, Any] = {
                    "studies": config.studies.model_copy(update={"craters": False})
                }
            else:
                change = {"analyses": {n: a for n, a in config.analyses.items() if n != "sharp"}}
            config = config.model_copy(update=change)
            self.notes.append(
                f"skipped {key.rpartition('.')[0]}: {key} reaches degree {self.bands[key]}, and "
                f"the inputs are known to reach only {reach}. Set it to have it built"
            )
        with suppress(InputError):
            if self.complete_may_narrow and self._inputs_top() < LEAST_COMPLETE_DEGREE:
                config = config.model_copy(update={"complete_map": None})
                self.notes.append(
                    f"skipped complete_map: the inputs end at degree {self._inputs_top()}"
                )
        whole = config.inversion.whole_moon
        if whole and (
            whole.field not in config.inversion.fields or "moon" in config.inversion.areas
        ):
            inversion = config.inversion.model_copy(update={"whole_moon": None})
            config = config.model_copy(update={"inversion": inversion})
            if config.studies.inversion:
                self.notes.append(
                    f"skipped inversion.whole_moon: it needs the field {whole.field!r}, and no "
                    "area called 'moon'"
                )
        self.config = config
        del self.bands

    def keys(self, *roles: str) -> list[str]:
        """The keys of `sources` that fill these roles. A role may have several, or none."""
        return [key for role in roles for key in self.sources if key.partition(".")[0] == role]

    def files(self, key: str) -> list[str]:
        """The files behind an input: none, one, or one with its sidecars."""
        source = self.sources[key]
        if not source.path:
            return []
        return [source.path, *map(str, companions(source.path))]

    def source(self, key: str) -> dict[str, Any]:
        return self.sources[key].plain("name", "path", "sha256", "credit", "value", "options")

    def setting(self, key: str) -> Any:
        """The plain value at a dotted key, or None where there is no such entry."""
        value: Any = self.config.plain(key.split(".")[0])
        for part in key.split("."):
            value = value and value.get(part)
        return value

    @cached_property
    def bands(self) -> dict[str, int]:
        """The highest degree of each setting that the enabled studies use."""
        config = self.config
        tops = {f"analyses.{n}.degrees": a.degrees[1] for n, a in config.analyses.items()}
        if config.complete_map and not self.complete_may_narrow:
            tops["complete_map.degrees"] = config.complete_map.degrees[1]
        if config.studies.nettleton:
            tops["nettleton.taper"] = config.nettleton.taper[-1]
        if config.studies.crust:
            for name in ("spectral", "layering", "gradient"):
                tops[f"crust.{name}.degrees"] = getattr(config.crust, name).degrees[1]
            tops["crust.thickness_degree"] = config.crust.thickness_degree
        if config.studies.inversion:
            for name, field in config.inversion.fields.items():
                tops[f"inversion.fields.{name}.taper"] = field.taper[1]
        if config.studies.craters:
            tops["craters.taper"] = config.craters.taper[1]
        if config.studies.systematics:
            for name, variant in config.systematics.items():
                if variant.degrees:
                    tops[f"systematics.{name}.degrees"] = variant.degrees[1]
        return tops

    def prepared_degree(self, key: str) -> int:
        """How far to read `gravity` or `topography`, if the file goes that far."""
        preparation = self.config.preparation
        if key == "gravity":
            return max(preparation.gravity_degree, *self.bands.values())
        asked = [entry.shape_degree or 0 for entry in self.config.analyses.values()]
        asked += [entry.shape_degree or 0 for entry in self.config.systematics.values()]
        return max(preparation.shape_degree, *self.bands.values(), *asked)

    @cached_property
    def model_degrees(self) -> dict[str, int]:
        """Degrees known without reading a whole file. The jobs check the others."""
        known = {key: self.sources[key].degree for key in ("gravity", "topography")}
        if not (gravity := self.sources["gravity"]).sha256:
            from mooncrust.io.readers.gravity_models import gravity_degree

            known["gravity"] = gravity_degree(gravity.path)
        return {key: degree for key, degree in known.items() if degree}

    def require(self, degree: int) -> None:
        """Refuse a degree that a model lacks, naming every setting that asks too much of it."""
        for key, limit in self.model_degrees.items():
            if degree > limit:
                keys = [f"{name} ({top})" for name, top in self.bands.items() if top > limit]
                raise InputError(
                    f"inputs.{key} ({self.sources[key].name}) ends at degree {limit}, below the "
                    f"top of {', '.join(keys) or degree}. Lower these, drop an entry with `null`, "
                    "or switch its study off under `studies`."
                )

    def relief(
        self, degree: int, shape_degree: int | None = None, powers: int | None = None
    ) -> str:
        """The file that holds the gravity of unit-density relief, to `degree` at least."""
        self.require(degree)
        shape = max(degree, shape_degree or self.config.preparation.shape_degree)
        lmax = max(degree, min(SHARED_RELIEF_DEGREE, shape))
        return f"results/work/relief/shape{shape}_powers{powers or 'auto'}_degree{lmax}.npz"

    def analysis_relief(self, analysis: Analysis) -> str:
        return self.relief(analysis.degrees[1], analysis.shape_degree, analysis.relief_powers)

    def variant_relief(self, variant: Variant) -> str:
        analysis = self.config.analyses[self.config.reference_map.analysis]
        powers = None if variant.shape_degree else analysis.relief_powers
        return self.relief(
            variant.top(analysis), variant.shape_degree or analysis.shape_degree, powers
        )

    @property
    def complete_may_narrow(self) -> bool:
        """The default band gives way to coarse inputs. A band of the user's own does not."""
        own = self.config.complete_map
        return own is not None and own.degrees == CompleteMap().degrees

    def _inputs_top(self) -> int:
        prepared = map(self.prepared_degree, ("gravity", "topography"))
        return min(*prepared, *self.model_degrees.values())

    def complete_relief(self, least: int = 0) -> str:
        """To beyond the band where the inputs allow, so that the fields can be tapered off."""
        if not self.config.complete_map:
            raise InputError("complete_map is null or was skipped, so there is no such map")
        top = self.config.complete_map.degrees[1]
        reach = min(max(round(TAPER_MARGIN * top), least), self._inputs_top())
        return self.relief(reach if self.complete_may_narrow else max(top, reach))

    def choices_relief(self) -> str:
        """The same for a wider band, from a file that the run has anyway."""
        return self.complete_relief(self._spectra_top())

    def synthetic_relief(self) -> str:
        """Relief for every band that the models can serve. The others are refused if wanted."""
        return self.relief(min([max(self.bands.values()), *self.model_degrees.values()]))

    def _spectra_top(self) -> int:
        top = self.config.analyses[self.config.reference_map.analysis].degrees[1]
        limits = [self.config.preparation.shape_degree, *self.model_degrees.values()]
        return max(top, min(top * 9 // 7, *limits))

    def spectra_relief(self) -> str:
        """Relief to beyond the reference band where the models allow, to show where noise wins."""
        return self.relief(self._spectra_top())
