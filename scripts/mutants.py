#!/usr/bin/env python3
"""Lets differential fuzzing alone try to kill a seeded random sample of mutants of the fast engines.

Needs cargo-mutants, which lists the mutants. Each is built in a copy of the project under target/mutants, and
`bythebook fuzz` gets it as its subject. No test and no corpus takes part.
"""

import argparse
import json
import random
import resource
import shutil
import subprocess
import sys
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "mutants"
# Quick to rebuild, and without overflow checks: they would kill mutants that a release lets through.
PROFILE = ["opt-level=1", "debug-assertions=false", "overflow-checks=false"]
BUILD = ["cargo", "build", "--quiet", "--bin", "bythebook", *(f"--config=profile.dev.{each}" for each in PROFILE)]
MEMORY = 4 << 30


def output(*words, cwd=ROOT):
    return subprocess.run(words, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def copy_project(number):
    copy = WORK / str(number)
    for folder in ("outcome", "oracle", "fast", "src", "corpus"):
        shutil.rmtree(copy / folder, ignore_errors=True)
    for name in output("git", "ls-files", "--cached", "--others", "--exclude-standard").splitlines():
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    output(*BUILD, cwd=copy)
    return copy


def language(mutant):
    path = Path(mutant["file"])
    return "calculator" if "calculator" in mutant["file"] else path.parts[2].replace("_", "-")


def verdict(mutant, copy, harness, options):
    """Gives `unviable`, `survived`, or `killed` with the class of the finding."""
    file = copy / mutant["file"]
    original = file.read_bytes()
    try:
        subprocess.run(["patch", "--silent", "--no-backup-if-mismatch", file], input=mutant["diff"].encode(), check=True)
        if subprocess.run(BUILD, cwd=copy, stderr=subprocess.DEVNULL).returncode:
            return "unviable", ""
    finally:
        file.write_bytes(original)
    fuzz = [harness, "fuzz", language(mutant), "--against-server", "target/debug/bythebook serve", "--timeout=2"]
    fuzz += [f"--seconds={options.seconds}", f"--seed={options.seed}", "--jobs=1", "--fail-fast", "--no-shrink", "--json"]
    done = subprocess.run(fuzz, cwd=copy, capture_output=True, text=True)
    if done.returncode == 2 and "fails even the simplest" in done.stderr:
        return "killed", "the simplest program"
    if done.returncode not in (0, 1):
        raise RuntimeError(f"{mutant['name']}: {done.stderr}")
    run = json.loads(done.stdout)
    if run["findings"]:
        return "killed", f"{run['findings'][0]['class']} in case {run['cases']}"
    return "survived", f"{run['cases']} cases"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, default=120, help="how many viable mutants")
    parser.add_argument("--seed", type=int, default=1, help="for the sample and for the fuzzer")
    parser.add_argument("--seconds", type=float, default=10, help="of fuzzing for each")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--only", nargs="+", metavar="TEXT", help="take the mutants whose names hold one of these")
    options = parser.parse_args()

    mutants = json.loads(output("cargo", "mutants", "--package=bythebook-fast", "--list", "--json"))
    print(f"{len(mutants)} mutants", flush=True)
    mutants = [each for each in mutants if not options.only or any(text in each["name"] for text in options.only)]
    random.Random(options.seed).shuffle(mutants)
    output("cargo", "build", "--release", "--quiet")
    WORK.mkdir(parents=True, exist_ok=True)
    harness = shutil.copy(ROOT / "target" / "release" / "bythebook", WORK / "harness")
    copies = [copy_project(number) for number in range(options.jobs)]
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))

    queue, lock, counts = iter(mutants), threading.Lock(), Counter()

    def work(copy):
        while True:
            with lock:
                # A mutant under way counts as viable until it proves otherwise, so the sample is a prefix of the shuffle.
                mutant = next(queue, None) if counts["taken"] - counts["unviable"] < options.sample else None
                if mutant is None:
                    return
                counts["taken"] += 1
            result, how = verdict(mutant, copy, harness, options)
            with lock:
                counts[result] += 1
                print(f"{result}\t{mutant['name']}\t{how}", flush=True)

    with ThreadPoolExecutor(options.jobs) as pool:
        list(pool.map(work, copies))
    print(f"{counts['killed']} killed, {counts['survived']} survived, {counts['unviable']} unviable")


if __name__ == "__main__":
    sys.exit(main())
