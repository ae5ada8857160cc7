"""Reads a JSON list of documents, and prints the tree that docutils makes of each, with its warnings."""

import json
import sys

from docutils import core, nodes

SETTINGS = {
    # The first three are as Sphinx sets them.
    "auto_id_prefix": "id",
    "doctitle_xform": False,
    "docinfo_xform": False,
    "syntax_highlight": "none",
    "file_insertion_enabled": False,
    "halt_level": 5,
    "report_level": 5,
    "_disable_config": True,
}
WARNING = 2


def to_json(node):
    if isinstance(node, nodes.Text):
        return node.astext()
    return {"name": node.tagname, "attributes": node.attributes, "children": [to_json(each) for each in node.children]}


def read(text):
    tree = core.publish_doctree(text, settings_overrides=SETTINGS)
    messages = tree.parse_messages + tree.transform_messages
    return {"tree": to_json(tree), "warnings": [each.astext() for each in messages if each["level"] >= WARNING]}


json.dump([read(text) for text in json.load(sys.stdin)], sys.stdout, default=str)
