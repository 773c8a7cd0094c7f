"""The console's files. They hold no data, and may load nothing from anywhere else."""

from http import HTTPStatus
from pathlib import Path
from typing import Final

from fastapi import APIRouter, HTTPException, Response

_ASSETS: Final = Path(__file__).parent / "assets"
_TYPES: Final = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_POLICY: Final = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
    " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
    " require-trusted-types-for 'script'; trusted-types 'none'"
)
_HEADERS: Final = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",
}

router = APIRouter(include_in_schema=False)


@router.get("/")
async def console_page() -> Response:
    return await asset("console.html")


@router.get("/docs")
async def api_page() -> Response:
    return await asset("api.html")


@router.get("/assets/{name}")
async def asset(name: str) -> Response:
    for path in _ASSETS.iterdir():
        if path.name == name and path.suffix in _TYPES:
            return Response(path.read_bytes(), headers=_HEADERS, media_type=_TYPES[path.suffix])
    raise HTTPException(HTTPStatus.NOT_FOUND)
