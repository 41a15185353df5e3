"""The main jobs in stock Firefox, which Playwright cannot drive. Mozilla's Marionette does."""

import base64
import io
import json
import os
import subprocess

import pytest
from marionette_driver import By, Wait
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette
from pypdf import PdfReader

import symatlas

PATIENCE = 300
PREFERENCES = {
    "marionette.port": 0,
    # No name resolves, so Firefox's own services reach nothing.
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "datareporting.policy.dataSubmissionEnabled": False,
    "app.normandy.enabled": False,
    # Spare processes and the browser's own pages cost more than our tests.
    "dom.ipc.processPrelaunch.enabled": False,
    "browser.newtabpage.enabled": False,
    "browser.newtab.preload": False,
    "browser.startup.page": 0,
}


class Firefox:
    def __init__(self, driver):
        self.driver = driver

    def run(self, expression, *arguments):
        return self.driver.execute_script(f"return {expression}", arguments, sandbox=None)

    def until(self, expression, *arguments):
        return Wait(self.driver, PATIENCE).until(lambda _: self.run(expression, *arguments), message=expression)

    def open(self, address):
        self.driver.navigate(address)
        self.run("window.eval('symatlas.ready').then(() => null)")

    def find(self, selector):
        self.until("document.querySelector(arguments[0]) !== null", selector)
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def click(self, selector):
        self.run("arguments[0].scrollIntoView({block: 'center'})", found := self.find(selector))
        found.click()

    def type(self, selector, *keys):
        self.find(selector).clear()
        self.find(selector).send_keys(*keys)

    def press(self, *keys):
        self.driver.get_active_element().send_keys(*keys)

    def text(self, selector):
        return self.find(selector).get_property("textContent")

    def printed(self):
        """The text of each page of A4."""
        made = self.driver._send_message("WebDriver:Print", {"page": {"width": 21, "height": 29.7}}, key="value")
        return [page.extract_text() for page in PdfReader(io.BytesIO(base64.b64decode(made))).pages]


@pytest.fixture(scope="module")
def firefox(firefox_program, tmp_path_factory):
    profile = tmp_path_factory.mktemp("firefox")
    lines = [f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in PREFERENCES.items()]
    (profile / "user.js").write_text("".join(lines))
    command = [firefox_program, "--headless", "--marionette", "--no-remote", "--profile", profile]
    environment = os.environ | {"HOME": str(profile), "MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"}
    with subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            file = profile / "MarionetteActivePort"
            port = Wait(None, PATIENCE).until(lambda _: process.poll() or (file.exists() and file.read_text()))
            assert process.poll() is None, "Firefox did not start"
            driver = Marionette("127.0.0.1", int(port))
            driver.start_session()
            driver.set_window_rect(width=1280, height=900)
            yield Firefox(driver)
            driver.delete_session()
        finally:
            process.terminate()


def test_the_finder(firefox, site):
    firefox.open(f"{site.as_uri()}/index.html")
    firefox.type("#finder", "P21n")
    firefox.find("[role=option]:first-child[data-id='space:14:b2']")
    firefox.type("#finder", "hall:-P 2ac 2n")
    firefox.find("[aria-selected=true][data-id='space:62']")
    firefox.type("#finder", "P4/nnc")
    firefox.find("[aria-selected=true][data-id='space:126:2']")
    firefox.press(Keys.ARROW_DOWN, Keys.ENTER)
    firefox.find(".entry[data-id='space:126:1']")


def test_the_look_ups_answer_and_outlast_a_switch_of_origin_and_back(firefox, site):
    firefox.open(f"{site.as_uri()}/space/126-1.html")
    firefox.type("#point-input", "0.000 0.000 0.000,")
    firefox.type("#reflection-input", "1 0 0")
    firefox.click(".settings a:not([aria-current])")
    firefox.find("[data-id='space:126:2'] #point-tool .verdict [href='#position-f']")
    firefox.driver.go_back()
    firefox.find("[data-id='space:126:1'] #point-tool .verdict [href='#position-a']")
    assert "absent" in firefox.text("#reflection-tool .verdict")


def test_the_clipboard(firefox, site):
    firefox.open(f"{site.as_uri()}/space/14-b1.html")
    firefox.run("document.body.append(Object.assign(document.createElement('textarea'), {id: 'pasted'}))")
    for name, text in {"SHELX": "LATT 1\nSYMM -X, Y+1/2, -Z+1/2\n", "LaTeX": symatlas.show("14:b1", "latex")}.items():
        firefox.click(f"[data-copy={name}]")
        assert firefox.until("document.getElementById('copy-status').textContent") == f"Copied as {name}."
        firefox.type("#pasted", Keys.CONTROL, "v")
        assert firefox.find("#pasted").get_property("value") == text


def test_the_view_in_space(firefox, site):
    picture = "document.querySelector('#solid canvas').toDataURL()"
    firefox.open(f"{site.as_uri()}/space/62.html")
    firefox.click("#solid summary")
    firefox.click("#solid [aria-label='Along c']")
    before = firefox.run(picture)
    firefox.press(Keys.ARROW_RIGHT, "n")
    assert firefox.run(picture) != before
    assert "Operation (" in firefox.text("#solid .tip")


def test_the_print_layout(firefox, site):
    firefox.open(f"{site.as_uri()}/space/126-1.html")
    pages = firefox.printed()
    assert len(pages) <= 3
    text = "".join("".join(pages).split())
    assert [word for word in ("Positions", "Symmetryoperations", "Euclideannormalizer") if word not in text] == []
    assert [word for word in ("Enlarge", "Look-ups", "Copythe", "Manual", "threedimensions") if word in text] == []


def test_the_workbench(firefox, root):
    firefox.open(f"{root}workbench.html?generators=-y%2B1/7,x,z%2B1/2")
    assert firefox.text("#headline .number, [role=alert]") == "77"
    firefox.type("#point-input", "1/14 1/14 z")
    assert "2a" in firefox.text("#point-tool .verdict")
    firefox.click("#subgroups a[href*='space:3']")
    firefox.find(".entry[data-id^='space:3']")
    firefox.driver.go_back()
    firefox.find("#point-tool .verdict [href='#position-a']")
    assert 0 < firefox.run("document.querySelector('#subgroups a').getBoundingClientRect().top") < 900
    firefox.click("#solid summary")
    firefox.find("#solid canvas")
