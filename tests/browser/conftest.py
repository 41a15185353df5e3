"""A partial site, built once and opened from its folder in real Chromium; and another with the workbench."""

import os
import random
import shutil
import threading

import pytest

from symatlas import build
from symatlas.catalogue.settings import settings
from symatlas.groups.family import FAMILIES
from symatlas.site.server import listen

FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
UNUSED_FEATURES = (
    # The browser's own toolbar, and a spare process for the next load: a third of the cost of a page.
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,InitialWebUI,WebUIReloadButton,"
    "SpareRendererForSitePerProcess,"
    # Our flag replaces Playwright's own, so these repeat what it turns off.
    "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,"
    "LensOverlay,MediaRouter,DialMediaRouteProvider,PaintHolding,ThirdPartyStoragePartitioning,OptimizationHints,"
    "AvoidCorsURLLoaderRestartOnRedirect,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch,Translate,"
    "RenderDocument"
)
PATIENCE = 180_000
"""In milliseconds. It only ends a test that hangs: a busy machine can exceed Playwright's own limits."""

NAMED = (
    "space:14:b1 space:14:b2 space:5:b1 space:62 space:62:cab space:77 space:126:1 space:126:2 space:167:H space:167:R "
    "space:194 space:205 space:220 space:227:2 space:47 layer:55 layer:80 rod:41:1 rod:75:1 plane:17 frieze:7"
)
SEEDED = [found.id for family in FAMILIES.values() for found in random.Random(6).sample(settings(family), 2)]
BUILT = list(dict.fromkeys([*NAMED.split(), *SEEDED]))


def pytest_generate_tests(metafunc):
    if "built_id" in metafunc.fixturenames:
        # With this scope, a file's tests of one entry follow one another, and may share its open page.
        metafunc.parametrize("built_id", BUILT, scope="module")


def program(*names):
    """The first of these on PATH. Without one the test is skipped, unless browser tests are required."""
    found = next(filter(None, map(shutil.which, names)), None)
    if not found:
        stop = pytest.fail if os.environ.get("SYMATLAS_REQUIRE_BROWSER") == "1" else pytest.skip
        stop(f"this test needs {names[0]} on PATH")
    return found


@pytest.fixture(scope="session")
def chromium():
    return program("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="session")
def firefox_program():
    return program("firefox-esr", "firefox")


@pytest.fixture(scope="session")
def site(made_once):
    return made_once("browser/a sub-path/site", lambda folder: build(folder, BUILT))


@pytest.fixture(scope="session")
def full_site(made_once):
    """With the workbench, and one entry."""
    program("npm")
    return made_once("workbench/a sub-path", lambda folder: build(folder, "77", workbench=True))


@pytest.fixture(scope="module")
def root(full_site):
    """The address of that site, on a server of its own."""
    with listen(full_site.parent, 0) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_address[1]}/a%20sub-path/"
        server.shutdown()


# Playwright holds the thread's event loop while it runs, so it must not outlive the module.
@pytest.fixture(scope="module")
def browser(chromium):
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        flags = [*FLAGS, f"--disable-features={UNUSED_FEATURES}"]
        launched = playwright.chromium.launch(executable_path=chromium, args=flags, timeout=PATIENCE)
        yield launched
        launched.close()


@pytest.fixture(scope="module")
def tabs(browser):
    """One for each set of options, since a new tab costs more than most tests."""
    return {}


@pytest.fixture
def visit(browser, tabs, site):
    """Opens a page. The test fails on any error in the console, and on any request outside the site's folder.

    With `reload=False` a page that is open already stays as the last test left it.
    """
    faults = []

    def check_request(request):
        if not request.url.startswith((site.as_uri(), "data:", "blob:")):
            faults.append(f"requested {request.url}")

    listeners = {
        "request": check_request,
        "requestfailed": lambda request: "ABORTED" in request.failure or faults.append(f"failed: {request.url}"),
        "pageerror": lambda error: faults.append(str(error)),
        "console": lambda message: message.type == "error" and faults.append(message.text),
    }
    watched = []

    def open_page(path, reload=True, **options):
        if str(options) not in tabs:
            tabs[str(options)] = browser.new_page(**options)
            tabs[str(options)].set_default_timeout(PATIENCE)
        page = tabs[str(options)]
        if page not in watched:
            watched.append(page)
            for event, listener in listeners.items():
                page.on(event, listener)
        address = f"{site.as_uri()}/{path}"
        if reload or address not in (page.url, page.url.partition("?")[0]):
            page.goto(address)
        if options.get("java_script_enabled", True):
            page.evaluate("symatlas.ready.then(() => null)")
        return page

    yield open_page
    for page in watched:
        for event, listener in listeners.items():
            page.remove_listener(event, listener)
    assert not faults
