from docs.generate import SCHEMAS_DIR, schemas


def test_the_published_schemas_are_what_the_models_say():
    written = {path: path.read_text(encoding="utf-8") for path in SCHEMAS_DIR.glob("*.json")}
    assert written == schemas(), "the schemas are stale: run `make docs`"
