"""What the console's tests share."""

MARKUP = '<img src=x onerror="document.title=1">'


def row(page, table, text):
    return page.locator(f"#{table} tbody tr", has_text=text)
