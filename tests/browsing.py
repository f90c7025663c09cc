"""What a user does on the local page, and what they see there."""

COUNTS = "Lab,Positives,Replicates\nA,5,8\nB,{},8\nC,7,8\n"


def drop(page, name, text):
    script = """([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
    }"""
    page.dispatch_event(
        "body", "drop", {"dataTransfer": page.evaluate_handle(script, [name, text])}
    )


def drag(page, path, x, y):
    """As from the file manager: the browser itself finds what lies under the pointer."""
    data = {"items": [], "files": [str(path)], "dragOperationsMask": 1}
    session = page.context.new_cdp_session(page)
    for kind in ("dragEnter", "dragOver", "drop"):
        session.send("Input.dispatchDragEvent", {"type": kind, "x": x, "y": y, "data": data})


def click(page, name):
    page.get_by_role("button", name=name).first.click()


def download(page, name, folder):
    with page.expect_download() as event:
        click(page, f"Download the {name}")
    event.value.save_as(path := folder / event.value.suggested_filename)
    return path


def totals(page):
    return page.locator(".tally tfoot td")


def preview(page):
    return page.frame_locator("iframe").locator("body")
