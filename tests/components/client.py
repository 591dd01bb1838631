"""Asking a panel as the browser does, without a browser."""


def ask(post, dependencies, panel, asked, wait=True):
    """The panel's answer and its other outputs; with `wait`, once its long work has ended."""
    output = next(d["output"] for d in dependencies if d["inputs"][0]["id"] == f"ask-{panel}")
    places = [
        dict(zip(("id", "property"), p.split("."), strict=True)) for p in output[2:-2].split("...")
    ]
    value = {"client": "test", "source": "sst", "settings": {}, "view": {}} | asked
    inputs = [{"id": f"ask-{panel}", "property": "data", "value": value}]
    while True:
        body = {
            "output": output,
            "outputs": places,
            "inputs": inputs,
            "changedPropIds": [f"ask-{panel}.data"],
        }
        outputs = post(body)["response"]
        answer = outputs.pop(f"answer-{panel}")["data"]
        if not wait or "progress" not in answer:
            return answer, outputs
