from docs.generate import REFERENCE_DIR, pages


def test_the_reference_is_what_the_tables_say():
    written = {path: path.read_text(encoding="utf-8") for path in REFERENCE_DIR.glob("*.md")}
    assert written == pages(), "the reference is stale: run `make docs`"
