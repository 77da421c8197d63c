"""Uses the panel as an engineer would: URL SIGMF_META FOLDER_FOR_SCREENSHOTS. The controller's config/ is here."""
import json
import os
import pathlib
import sys

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import WebDriverWait

url, meta, screenshots = sys.argv[1:]
options = webdriver.ChromeOptions()
for flag in ("headless=new", "no-sandbox", "disable-dev-shm-usage", "no-proxy-server", "window-size=1280,1240"):
    options.add_argument("--" + flag)
options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
browser = webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)


def until(condition, what):
    WebDriverWait(browser, 30, 0.1).until(lambda _: condition(), what)


def find(selector):
    until(lambda: [each for each in browser.find_elements(By.CSS_SELECTOR, selector) if each.is_displayed()], selector)
    return browser.find_element(By.CSS_SELECTOR, selector)


def sees(text, selector="body"):
    until(lambda: text in browser.execute_script("return document.querySelector(arguments[0])?.innerText ?? ''", selector), text)


def tab(name):
    until(lambda: browser.find_elements(By.XPATH, f"//*[@role='tab'][.='{name}']"), name)
    browser.find_element(By.XPATH, f"//*[@role='tab'][.='{name}']").click()


def shoot(name):
    browser.save_screenshot(f"{screenshots}/{name}.png")


def site(**instruments):
    pathlib.Path("config/site.json").write_text(json.dumps({"instruments": instruments}))


def start():
    site()
    browser.get(url)
    find("[name=token]").send_keys(os.environ["SIGDOCK_TOKEN"], Keys.TAB, "tester", Keys.ENTER)
    find("#simulate").click()
    sees("N5182A, simulated", "#rack")
    site(
        bench1={"address": "SIM::N5182A", "maxPower": "0 dBm"}, microwave={"address": "SIM::E8257D"},
        **{"old-esg": {"address": "SIM::E4438C"}, "rack-b": {"address": "192.0.2.10"}},
    )
    sees("Offline", "#rack")
    sees("bench1", "#detail")


def drop_and_play():
    find("[name=freq]").send_keys("2.4 GHz", Keys.TAB, "5 dBm", Keys.ENTER)
    sees("0 dBm", "#toast.bad")
    find("[name=power]").clear()
    find("[name=power]").send_keys("-20", Keys.ENTER)
    sees("-20.00 dBm", ".readout")
    find("[role=tab]").send_keys(Keys.ARROW_RIGHT)
    files = {path.name: list(path.read_bytes()) for path in pathlib.Path(meta).parent.glob("qpsk.sigmf-*")}
    browser.execute_script(
        """const dataTransfer = new DataTransfer();
        Object.entries(arguments[1]).forEach(([name, bytes]) => dataTransfer.items.add(new File([new Uint8Array(bytes)], name)));
        arguments[0].dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));""",
        find(".drop"), files,
    )
    sees("2,000 samples at 4 MHz", "#summary")
    until(lambda: find(".plot").get_property("naturalWidth") > 0, "the plot")
    find("#play").send_keys(Keys.ENTER)
    sees("qpsk is playing", "#toast")
    find("#rf").send_keys(Keys.SPACE)
    sees("RF ON", "#rf")
    tab("Files")
    sees("QPSK", "[role=tabpanel]")
    shoot("files")
    tab("Modulation")
    sees("am depth", "[role=tabpanel]")
    shoot("modulation")


def leftovers_are_shown_and_cleaned():
    sees("Playing QPSK", ".readout")
    tab("Console")
    find("[name=message]").send_keys(":PULM:STAT ON;:FREQ:OFFS 1 MHZ", Keys.ENTER)
    sees("a frequency offset of 1 MHz is set; pulse modulation is on", "#leftovers")
    tab("Play")
    find("#play").send_keys(Keys.ENTER)
    sees("Clean switches these off", "#toast.bad")
    find("[name=clean]").send_keys(Keys.SPACE)
    find("#play").send_keys(Keys.ENTER)
    sees("Switched off: a frequency offset", "#toast")
    until(lambda: not browser.find_elements(By.CSS_SELECTOR, "#leftovers"), "no leftovers")


def fault_and_all_off():
    find("#rack a[href$=old-esg]").click()
    sees("old-esg", "#detail")
    tab("Console")
    find("[name=message]").send_keys(':FREQ 915MHZ;:POW -47;:OUTP ON;:SIM:FAUL UNL,ON;:SYST:IDN "<img src=x>, <b>E4438C</b>, 1, 2";*IDN?', Keys.ENTER)
    sees("<img src=x>, <b>E4438C</b>, 1, 2\n", "pre")
    sees("Output unleveled: lower the level", "#notices")
    sees("RF on at 2 of 4", "#live")
    find("#rack a[href$=bench1]").click()
    sees("bench1", "#detail")
    drop_again()
    find("#all-off").click()
    sees("RF may still be on at rack-b", "#toast")
    sees("RF on at 0 of 4", "#live")


def drop_again():
    tab("Play")
    browser.find_element(By.CSS_SELECTOR, "[type=file]").send_keys(meta + "\n" + meta.replace("-meta", "-data"))
    find(".plot")
    shoot("panel")


def markup_stays_text():
    site(**{"<i>name</i>": {"address": "SIM::E4438C"}})
    sees("<img src=x>, <b>E4438C</b>", "#detail")
    sees("<i>name</i>", "#rack")
    assert not browser.find_elements(By.CSS_SELECTOR, "#lab i, #lab img, #lab .soft b")
    for page, text in (("timeline", "(tester): done"), ("bundles", "transport-socket")):
        find(f"header a[href$={page}]").click()
        sees(text, "#page")
        shoot(page)


def fits_a_tablet():
    site(bench1={"address": "SIM::N5182A"}, microwave={"address": "SIM::E8257D"})
    browser.set_window_size(768, 1024)
    find("header a[href$=instruments]").click()
    sees("2.4 GHz", ".readout")
    assert browser.execute_script("return document.documentElement.scrollWidth <= innerWidth")
    shoot("tablet")


try:
    for step in (start, drop_and_play, leftovers_are_shown_and_cleaned, fault_and_all_off, markup_stays_text, fits_a_tablet):
        step()
    faults = [entry for entry in browser.get_log("browser") if entry["source"] != "network"]
    assert not faults, faults
    print("browser: done")
except Exception:
    shoot("failure")
    print(browser.find_element(By.TAG_NAME, "body").text, browser.get_log("browser"), file=sys.stderr)
    raise
finally:
    browser.quit()
