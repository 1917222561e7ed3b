"""Each example configuration is a recipe in the manual, whole, with what its scenario draws."""
import re
from xml.etree import ElementTree

import pytest
import yaml
from product import ROOT, run

EXAMPLES, GUIDES = ROOT / "examples", ROOT / "docs/guides"
# The other examples are layouts, which name a chip.
NAMES = sorted(
    path.stem for path in EXAMPLES.glob("*.yaml") if "chip" not in yaml.safe_load(path.read_text())
)
RECIPE = re.compile(r"```yaml\n((?:(?!```).*\n)*)```\n\n!\[.+\]\(\.\./images/([\w-]+)\.svg\)")
RECIPES = [found for page in GUIDES.glob("*.md") for found in RECIPE.findall(page.read_text())]


@pytest.mark.parametrize("name", NAMES)
def test_a_guide_has_the_whole_configuration(name):
    text = (EXAMPLES / f"{name}.yaml").read_text()
    assert [config for config, of in RECIPES if of == name] == [text[text.index("format: 1") :]]


def captions_and_changes(path):
    """What an animation tells. It leaves out the outlines, which differ with Cairo's version."""
    root = ElementTree.parse(path).getroot()
    changes = [one.attrib for one in root.iter("{http://www.w3.org/2000/svg}animate")]
    return "".join(root.itertext()), changes


@pytest.mark.parametrize("name", NAMES)
def test_its_animation_is_what_its_scenario_draws(name, tmp_path):
    """If this fails, tools/scripts/draw-gallery draws the animations again."""
    scenario = EXAMPLES / f"scenarios/{name}.yaml"
    assert yaml.safe_load(scenario.read_text())["config"] == f"../{name}.yaml"
    run("simulate", scenario, "--quiet", "--animation", tmp_path / "drawn.svg")
    in_the_manual = captions_and_changes(ROOT / f"docs/images/{name}.svg")
    assert in_the_manual == captions_and_changes(tmp_path / "drawn.svg")
