import subprocess
import sys
import sysconfig
from pathlib import Path

import openpyxl
import pytest

from tests.support.libreoffice import convert, private_office, shared_office
from xl_slama.hosts.libreoffice import extension, installation, office, virtual_environment, worker


def faults(findings):
    assert findings
    assert all(finding.remedy for finding in findings if not finding.ok)
    return " ".join(finding.message for finding in findings if not finding.ok)


def test_install_and_uninstall_can_each_be_run_twice(tmp_path):
    libreoffice = private_office(tmp_path / "Ōtautahi office", trust_saved=True)
    assert "not in LibreOffice" in faults(installation.diagnose(libreoffice))
    for _ in range(2):
        assert not faults(installation.install(libreoffice))
    assert not faults(installation.diagnose(libreoffice))
    assert "Removed" in installation.uninstall(libreoffice)[0].message
    assert not faults(installation.uninstall(libreoffice))
    assert "not in LibreOffice" in faults(installation.diagnose(libreoffice))


def test_doctor_tells_another_python_from_one_that_does_not_start(tmp_path, monkeypatch):
    libreoffice = private_office(tmp_path / "profile")
    missing = [str(tmp_path / "removed" / "python")]
    installation.add_extension(libreoffice, extension.build(missing))
    assert "another Python" in faults(installation.diagnose(libreoffice))
    monkeypatch.setattr(worker, "command", lambda: missing)
    assert "shows #VALUE!" in faults(installation.diagnose(libreoffice))


@pytest.mark.parametrize("action", [installation.install, installation.uninstall, installation.diagnose])
def test_no_libreoffice_is_no_fault_but_a_broken_one_is(action, tmp_path, monkeypatch):
    monkeypatch.setattr(office, "find", lambda: None)
    assert not installation.is_present()
    assert not faults(action())
    assert str(tmp_path.name) in faults(action(office.Office(tmp_path / "soffice")))


@pytest.mark.parametrize(
    ("platform", "folder", "programs", "encoding"),
    [
        ("win32", "LibreOffice/program", ("soffice.com", "unopkg.com"), "utf-16-le"),
        ("darwin", "Applications/LibreOffice.app/Contents/MacOS", ("soffice", "unopkg"), "utf-8"),
    ],
)
def test_finds_libreoffice_and_works_per_user(platform, folder, programs, encoding, tmp_path, monkeypatch):
    soffice, unopkg = (tmp_path.resolve() / folder / name for name in programs)
    soffice.parent.mkdir(parents=True)
    soffice.touch()
    commands = []

    def run(command, **_):
        commands.append(command)
        listing = f"Identifier: {extension.IDENTIFIER}\r\n  Version: 1\r\n"
        return subprocess.CompletedProcess(command, 0, listing.encode(encoding), b"")

    sysconfig.get_config_vars()  # read once, from a file that is named after the real platform
    monkeypatch.setattr(sys, "platform", platform)
    monkeypatch.setattr(office.shutil, "which", lambda _: None)
    monkeypatch.setattr(office, "is_root", lambda: False)
    monkeypatch.setattr(subprocess, "run", run)
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.setenv("PROGRAMW6432", str(tmp_path))
    assert not faults(installation.uninstall())
    assert commands == [[unopkg, "list"], [unopkg, "remove", extension.IDENTIFIER]]


@pytest.mark.skipif(not virtual_environment.DEBIAN_UNO.exists(), reason="only Debian's build is affected")
def test_libreoffice_works_when_started_inside_a_virtual_environment(tmp_path, monkeypatch):
    libreoffice = shared_office(add_in=True)
    subprocess.run(["/usr/bin/python3", "-m", "venv", "--without-pip", tmp_path / "venv"], check=True)
    monkeypatch.setattr(office, "_environment", lambda: {"PATH": f"{tmp_path}/venv/bin:/usr/bin:/bin"})
    for name, formula in {"unrelated": "=2-1", "ours": "=SLAMA_K_XI(0.05)"}.items():
        book = openpyxl.Workbook()
        book.active["A1"] = formula
        book.save(tmp_path / f"{name}.xlsx")

    assert convert(libreoffice, [tmp_path / "unrelated.xlsx"], "csv")[0].read_text() == "1\n"
    virtual_environment.add_path_file(next(tmp_path.glob("venv/lib/*/site-packages")))
    assert convert(libreoffice, [tmp_path / "ours.xlsx"], "csv")[0].read_text() == "1\n"
    ordinary = subprocess.run([tmp_path / "venv/bin/python", "-c", "import uno"], capture_output=True)
    assert b"ModuleNotFoundError" in ordinary.stderr
