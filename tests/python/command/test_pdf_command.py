"""`qtilde pdf`, against a server on loopback."""

import gzip
import http.server
import resource
import shutil
import ssl
import subprocess
import tarfile
import threading
from pathlib import Path

import pytest
from web import archive, entry

INFO = b"NumMembers: 2\nSetIndex: 900\nOrderQCD: 1\nFactorizationScheme: DIS\n"
GRID = b"PdfType: central\n---\n0.1 1\n1 10\n21\n4\n3\n2\n1\n---\n"
SET = {"toy/toy.info": INFO, "toy/toy_0000.dat": GRID, "toy/toy_0001.dat": GRID}


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        site = self.server
        if site.redirect and self.path != "/moved/toy.tar.gz":
            self.send_response(302)
            self.send_header("Location", site.redirect)
            self.end_headers()
        elif not self.path.endswith("/toy.tar.gz"):
            self.send_error(404)
        else:
            self.send_response(site.status)
            self.send_header("Content-Length", str(site.length or len(site.body)))
            self.end_headers()
            self.wfile.write(site.body)
            site.asked.set()
            site.released.wait(30)

    def log_message(self, *_):
        pass


class Site(http.server.ThreadingHTTPServer):
    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), Handler)
        self.body, self.status, self.length, self.redirect = archive(SET), 200, None, None
        self.asked, self.released = threading.Event(), threading.Event()
        self.released.set()
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.url = f"http{'s' if tls else ''}://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def __exit__(self, *_):
        self.released.set()
        self.shutdown()
        self.server_close()


@pytest.fixture
def site(qtilde):
    """Every command of the test then talks to this server alone."""
    with Site() as server:
        qtilde.env |= {"QTILDE_PDF_URL": server.url, "no_proxy": "*"}
        yield server


@pytest.fixture
def sets(qtilde):
    return Path(qtilde.env["HOME"]) / ".local/share/qtilde/pdf"


def contents(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def rows(qtilde, **options):
    return [line.split() for line in qtilde("pdf", "list", **options).stdout.splitlines()[1:]]


def test_list_starts_with_the_embedded_sets(qtilde):
    assert [row[:6] for row in rows(qtilde)[:2]] == [
        [name, number, "1", "NLO", "msbar", "embedded"]
        for name, number in (("qtilde_ct18nlo", "14400"), ("qtilde_evolved_cteq6m", "-"))
    ]


def test_list_counts_members_and_survives_a_bad_set(qtilde, tmp_path):
    for name, info in (("part", INFO), ("bad", b"NumMembers: 1,5\n")):
        (tmp_path / name).mkdir()
        (tmp_path / name / f"{name}.info").write_bytes(info)
        (tmp_path / name / f"{name}_0000.dat").write_bytes(GRID)
    result = qtilde("pdf", "list", env={"LHAPDF_DATA_PATH": tmp_path})
    assert "part 900 1 of 2 NLO dis" in " ".join(result.stdout.split())
    assert "bad.info:1: NumMembers" in result.stderr


def test_install_then_list_then_renew(qtilde, site, sets):
    assert str(sets / "toy") in qtilde("pdf", "install", "toy").stdout
    assert contents(sets) == SET
    assert ["toy", "900", "2", "NLO", "dis", str(sets / "toy")] in rows(qtilde)

    renewed = {"toy.info": b"NumMembers: 1\n", "toy_0000.dat": GRID}
    site.body, site.redirect = archive(renewed), "/moved/toy.tar.gz"
    qtilde("pdf", "install", "toy", "--url", site.url + "/elsewhere/")
    assert contents(sets / "toy") == renewed
    assert [path.name for path in sets.iterdir()] == ["toy"]


def test_install_follows_xdg_and_warns_of_a_hiding_set(qtilde, site, tmp_path):
    (tmp_path / "toy").mkdir()
    env = {"XDG_DATA_HOME": tmp_path / "dé jà", "LHAPDF_DATA_PATH": tmp_path}
    assert "hides it" in qtilde("pdf", "install", "toy", env=env).stderr
    assert contents(tmp_path / "dé jà/qtilde/pdf") == SET


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (["other"], "the server has no"),
        (["toy/1"], "not the name of a PDF set"),
        ([".."], "not the name of a PDF set"),
        (["toy", "--url", "sets"], "must start with https://"),
    ],
)
def test_bad_requests_exit_with_2(qtilde, site, sets, args, message):
    assert message in qtilde("pdf", "install", *args, status=2).stderr
    assert contents(sets) == {}


def test_unwritable_data_folder(qtilde, site, tmp_path):
    (tmp_path / "file").touch()
    result = qtilde("pdf", "install", "toy", env={"XDG_DATA_HOME": tmp_path / "file"}, status=2)
    assert "cannot write to" in result.stderr


WHOLE = archive(SET)
FAULTS = {
    "server error": ({"status": 500}, "500"),
    "dropped connection": ({"length": len(WHOLE) + 50}, "cannot download"),
    "truncated archive": ({"body": WHOLE[:-20]}, "truncated"),
    "bad checksum": ({"body": WHOLE[:-8] + bytes(4) + WHOLE[-4:]}, "damaged"),
    "web page": ({"body": b"<html>Please log in</html>"}, "Please log in"),
    "no archive": ({"body": b"Please log in" * 100}, "not a .tar.gz"),
    "empty archive": ({"body": archive({}, entry("toy", type=tarfile.DIRTYPE))}, "holds no file"),
    "another set": ({"body": archive({"a/a.info": INFO})}, "no toy.info"),
    "truncated member": (
        {"body": archive(SET | {"toy/toy_0001.dat": GRID[:-6]})},
        "toy_0001.dat:8: the file ends",
    ),
    "path outside": ({"body": archive(SET | {"toy/../../../x": b"x"})}, "leads outside"),
    "symbolic link": (
        {"body": archive(SET, entry("toy/x", type=tarfile.SYMTYPE, linkname="toy.info"))},
        "not a regular file",
    ),
    "hard link": (
        {"body": archive(SET, entry("toy/x", type=tarfile.LNKTYPE, linkname="toy/toy.info"))},
        "not a regular file",
    ),
    "large download": ({"length": 3 << 30}, "limit of 2048 MiB"),
    "large file": (
        {"body": gzip.compress(entry("toy/x", size=9 << 30).tobuf() + bytes(2048))},
        "limit of 8192 MiB",
    ),
    "many entries": (
        {"body": gzip.compress(entry("toy", type=tarfile.DIRTYPE).tobuf() * 20_001, 1)},
        "limit of 20000 entries",
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_failed_download_keeps_the_earlier_set(qtilde, site, sets, fault):
    qtilde("pdf", "install", "toy")
    changes, message = FAULTS[fault]
    vars(site).update(changes)
    assert message in qtilde("pdf", "install", "toy", status=1).stderr
    assert contents(sets) == SET
    assert [path.name for path in sets.iterdir()] == ["toy"]


def test_absolute_path_is_refused(qtilde, site, tmp_path):
    site.body = archive(SET | {str(tmp_path / "x"): b"x"})
    assert "leads outside" in qtilde("pdf", "install", "toy", status=1).stderr
    assert not (tmp_path / "x").exists()


def test_full_disk_installs_nothing(qtilde, site, sets):
    site.body = archive(SET | {"toy/notes": bytes(100_000)})

    def cap():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))

    assert "notes" in qtilde("pdf", "install", "toy", status=1, preexec_fn=cap).stderr
    assert list(sets.iterdir()) == []


def test_killed_download_leaves_no_set_and_is_cleared_by_the_next(qtilde, site, sets):
    site.length = len(site.body) + 1
    site.released.clear()
    with qtilde.start("pdf", "install", "toy") as process:
        try:
            assert site.asked.wait(30)
            assert "another process" in qtilde("pdf", "install", "toy", status=1).stderr
        finally:
            process.kill()
    assert "toy" not in [row[0] for row in rows(qtilde)]

    site.length = None
    site.released.set()
    qtilde("pdf", "install", "toy")
    assert [path.name for path in sets.iterdir()] == ["toy"]


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the certificate")
def test_tls_is_verified_and_never_dropped(qtilde, site, sets, tmp_path):
    request = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1"
        " -subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem"
    )
    subprocess.run(request.split(), cwd=tmp_path, check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "cert.pem", tmp_path / "key.pem")
    trusted = {"SSL_CERT_FILE": tmp_path / "cert.pem"}
    with Site(tls) as secure:
        install = ("pdf", "install", "toy", "--url", secure.url)
        assert "certificate" in qtilde(*install, status=1).stderr
        secure.redirect = site.url + "/toy.tar.gz"
        qtilde(*install, env=trusted, status=1)
        assert not site.asked.is_set()
        assert contents(sets) == {}
        secure.redirect = None
        qtilde(*install, env=trusted)
        assert contents(sets) == SET


def test_the_default_set_answers_to_its_number(qtilde):
    (line,) = [one for one in qtilde("pdf", "list").stdout.splitlines() if "the default" in one]
    assert line.split()[:2] == ["qtilde_ct18nlo", "14400"]
    assert qtilde("xsec", "dy", "--pdf", 14400, "--json").returncode == 0
