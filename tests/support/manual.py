"""The code, commands and links in the README and the manual."""

import re
import shlex
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[2]
README = ROOT / "README.md"
PAGES = [README, *sorted((ROOT / "docs").glob("*.md"))]

_FENCE = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
_PROGRAMS = r"(?:\.venv/bin/)?(?:python3?|pip|pytest|openmm-immp) "


def blocks(page, *languages):
    return [code for kind, code in _FENCE.findall(page.read_text(encoding="utf-8")) if kind in languages]


def prose(page):
    return _FENCE.sub("", page.read_text(encoding="utf-8"))


def split_commands(script):
    """The simple commands of a script as lists of words, without leading variables or a venv's path."""
    commands = []
    for line in script.replace("\\\n", " ").splitlines():
        for command in line.split("&&"):
            words = shlex.split(command, comments=True)
            while words and re.match(r"\w+=", words[0]):
                words.pop(0)
            if words:
                words[0] = words[0].removeprefix(".venv/bin/").replace("python3", "python")
                commands.append(["openmm-immp", *words[3:]] if words[1:3] == ["-m", "openmm_immp"] else words)
    return commands


def fenced_commands(page):
    return split_commands("\n".join(blocks(page, "bash", "sh", "shell")))


def inline_commands(page):
    spans = (" ".join(span.split()) for span in re.findall(r"`([^`]+)`", prose(page)))
    return split_commands("\n".join(span for span in spans if re.match(_PROGRAMS, span)))


def anchors(page):
    """The fragments that GitHub makes of a page's headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    slugs = Counter(re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings)
    return {
        f"{slug}-{repeat}" if repeat else slug for slug, count in slugs.items() for repeat in range(count)
    }


def links(page):
    """The path and the fragment of each link within the repository."""
    targets = re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", prose(page))
    return [((page.parent / path).resolve() if path else page, fragment) for path, fragment in targets]
