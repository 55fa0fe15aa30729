"""The explorer of the SYNTHETIC Moon."""

import browser
from mooncrust import api

HOSTILE = "#panic() $x^$ *Pôle*"


def test_the_explorer_shows_what_at_does_and_every_analysis(built):
    results = api.open_results(built.folder)
    analyses = {path.parent.name for path in results.folder.glob("maps/*/density_*_r*.tif")}
    with browser.opened(built / "results/explorer.html") as page:
        assert page.inner_text("#label") == "SYNTHETIC"
        for place in ("-31.3 151.7", HOSTILE):
            browser.search(page, place)
            browser.assert_shows(page, results.at(place))
        assert page.inner_text("#name") == HOSTILE
        assert page.locator("#card svg").count() == 1
        assert {name for name in analyses if f"map: {name}" in page.inner_text("#card")} == analyses
