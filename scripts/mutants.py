#!/usr/bin/env python3
"""Lets differential fuzzing alone try to kill a seeded random sample of mutants of the fast engines.

Needs cargo-mutants, which lists the mutants. Each is built into fast/examples/bare_server.rs, in a copy of the
project under target/mutants, and `bythebook fuzz` gets that as its subject. No test and no corpus takes part.
"""

import argparse
import json
import random
import resource
import shlex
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
PROFILE = ["opt-level=1", "overflow-checks=false", "package.bythebook-fast.debug-assertions=false"]
BUILD = ["cargo", "build", "--quiet", "--package=bythebook-fast", "--example=bare_server"]
BUILD += [f"--config=profile.dev.{each}" for each in PROFILE]
MEMORY = 4 << 30


def output(*words, cwd=ROOT, stdin=""):
    return subprocess.run(words, cwd=cwd, input=stdin, check=True, stdout=subprocess.PIPE, text=True).stdout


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


def fuzz(name, copy, options):
    """Gives `survived`, or `killed` with the class of the finding."""
    server = shlex.join(["target/debug/examples/bare_server", options.greeting])
    words = [options.harness, "fuzz", name, "--against-server", server, f"--seconds={options.seconds}"]
    words += [f"--seed={options.seed}", "--timeout=3", "--jobs=1", "--fail-fast", "--no-shrink", "--json"]
    done = subprocess.run(words, cwd=copy, capture_output=True, text=True)
    if done.returncode == 2 and "fails even the simplest" in done.stderr:
        return "killed", "the simplest program"
    if done.returncode not in (0, 1):
        raise RuntimeError(done.stderr)
    run = json.loads(done.stdout)
    if run["findings"]:
        return "killed", f"{run['findings'][0]['class']} in case {run['cases']}"
    return "survived", f"{run['cases']} cases"


def verdict(mutant, copy, options):
    file = copy / mutant["file"]
    original = file.read_bytes()
    try:
        subprocess.run(["patch", "--silent", "--no-backup-if-mismatch", file], input=mutant["diff"].encode(), check=True)
        if subprocess.run(BUILD, cwd=copy, stderr=subprocess.DEVNULL).returncode:
            return "unviable", ""
    finally:
        file.write_bytes(original)
    return fuzz(language(mutant), copy, options)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, default=120, help="how many viable mutants")
    parser.add_argument("--seed", type=int, default=1, help="for the sample and for the fuzzer")
    parser.add_argument("--seconds", type=float, default=10, help="of fuzzing for each")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--harness", metavar="BINARY", help="the bythebook that fuzzes; by default it is built")
    parser.add_argument("--only", nargs="+", metavar="TEXT", help="take the mutants whose names hold one of these")
    options = parser.parse_args()

    mutants = json.loads(output("cargo", "mutants", "--package=bythebook-fast", "--list", "--json"))
    print(f"{len(mutants)} mutants", flush=True)
    mutants = [each for each in mutants if not options.only or any(text in each["name"] for text in options.only)]
    random.Random(options.seed).shuffle(mutants)
    WORK.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(options.jobs) as pool:
        copies = list(pool.map(copy_project, range(options.jobs)))
    if not options.harness:
        output("cargo", "build", "--release", "--quiet")
    options.harness = shutil.copy(options.harness or ROOT / "target" / "release" / "bythebook", WORK / "harness")
    options.greeting = output(options.harness, "serve", stdin='{"protocol":1}\n').strip()
    for name in sorted(set(map(language, mutants))):
        result, how = fuzz(name, copies[0], options)
        if result != "survived":
            sys.exit(f"{name} differs without any mutation: {how}")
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
            result, how = verdict(mutant, copy, options)
            with lock:
                counts[result] += 1
                print(f"{result}\t{mutant['name']}\t{how}", flush=True)

    with ThreadPoolExecutor(options.jobs) as pool:
        list(pool.map(work, copies))
    print(f"{counts['killed']} killed, {counts['survived']} survived, {counts['unviable']} unviable")


if __name__ == "__main__":
    sys.exit(main())
