#!/usr/bin/env python3
"""A subject that speaks bythebook's JSON Lines protocol: a calculator by recursive descent.

    bythebook fuzz calculator --against-server 'python3 examples/calculator_server.py' --without invalid
"""
import json
import re
import sys


def evaluate(tokens):
    """Takes a sum off the end of the reversed list `tokens`."""
    total, product = 0, 1
    while True:
        token = tokens.pop()
        product *= evaluate(tokens) if token == "(" else int(token)
        after = tokens.pop()
        if after in "+)":
            total, product = total + product, 1
        if after == ")":
            return total


def answer(query):
    tokens = re.findall(r"[0-9]+|\S", re.sub(r"#.*", "", query["program"]))
    leaves = (f"(<{'number' if token.isdigit() else 'operator'}> {json.dumps(token)})" for token in tokens)
    try:
        outcome = {"status": "ok", "value": str(evaluate([")", *reversed(tokens)]))}
    except (IndexError, ValueError):
        outcome = {"status": "failed", "kind": "ill-written"}
    return {"id": query["id"], "outcome": outcome, "trees": {"tokens": f"(<tokens> {' '.join(leaves)})"}}


sys.stdin.reconfigure(encoding="utf-8")
sys.stdin.readline()
print(json.dumps({"protocol": 1, "languages": {"calculator": {"stages": ["tokens"]}}}), flush=True)
for line in sys.stdin:
    print(json.dumps(answer(json.loads(line))), flush=True)
