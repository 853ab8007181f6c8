"""Checks a blueprint and renders templates by the rules in Home Assistant's source, which is not run here.

Reads one JSON request from standard input, and prints the result as JSON:

  {"template": TEXT, "payload": TEXT}
      The state that an entity gets from this MQTT payload.
  {"blueprint": FILE, "inputs": {...}, "states": {...}, "trigger": {...}}
      The rendered "triggers" and "actions". There are no actions if a condition is false.
"""
import ast
import json
import re
import sys

import yaml
from jinja2 import StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment

# The allowed keys, from components/blueprint/schemas.py, components/automation/config.py and helpers/selector.py.
METADATA = {"name", "description", "domain", "source_url", "author", "homeassistant", "input"}
INPUT = {"name", "description", "default", "selector"}
AUTOMATION = {"variables", "trigger_variables", "triggers", "conditions", "actions", "mode", "max", "trace"}
SELECTORS = {
    "entity": {"filter", "multiple"},
    "text": {"multiline", "type", "suffix"},
    "number": {"min", "max", "step", "unit_of_measurement", "mode"},
}
ENTITY_FILTER = {"integration", "domain", "device_class"}
TRIGGERS = {"state": {"entity_id", "from", "to"}, "mqtt": {"topic", "payload"}}
ACTIONS = {
    "mqtt.publish": {"topic", "payload", "qos", "retain"},
    "notify.send_message": {"message", "title"},
    "alarm_control_panel.alarm_disarm": {"code"},
}

jinja = ImmutableSandboxedEnvironment(undefined=StrictUndefined)
jinja.filters["to_json"] = lambda value: json.dumps(value, ensure_ascii=False)


class Input(str):
    """The name after an !input tag."""


yaml.SafeLoader.add_constructor("!input", lambda loader, node: Input(node.value))


def check_keys(mapping, allowed, required=()):
    assert set(required) <= set(mapping) <= set(allowed), f"{sorted(mapping)} must be within {sorted(allowed)}"


def check_metadata(metadata):
    check_keys(metadata, METADATA, ["name", "domain"])
    assert metadata["domain"] == "automation"
    assert re.fullmatch(r"\d+\.\d+\.\d+", metadata["homeassistant"]["min_version"])
    for definition in metadata["input"].values():
        check_keys(definition, INPUT)
        [(kind, options)] = definition["selector"].items()
        check_keys(options or {}, SELECTORS[kind], ["min", "max"] if kind == "number" else [])
        check_keys((options or {}).get("filter", {}), ENTITY_FILTER)


def check_automation(automation):
    check_keys(automation, AUTOMATION, ["triggers", "actions"])
    assert automation["mode"] in ("single", "restart", "queued", "parallel")
    for trigger in automation["triggers"]:
        check_keys(trigger, TRIGGERS[trigger["trigger"]] | {"trigger"})
    for action in automation["actions"]:
        check_keys(action, {"action", "target", "data"})
        check_keys(action["data"], ACTIONS[action["action"]])


def map_leaves(value, function):
    if isinstance(value, dict):
        return {key: map_leaves(item, function) for key, item in value.items()}
    return [map_leaves(item, function) for item in value] if isinstance(value, list) else function(value)


def parse_result(text):
    """A result that looks like a number becomes one, unless it has a leading zero."""
    return ast.literal_eval(text) if re.fullmatch(r"[+-]?(?!0\d)\d+(\.\d*)?", text) else text


def render(value, variables):
    def render_leaf(leaf):
        return parse_result(jinja.from_string(leaf).render(variables).strip()) if isinstance(leaf, str) else leaf

    return map_leaves(value, render_leaf)


def run_blueprint(request):
    with open(request["blueprint"], encoding="utf-8") as file:
        document = yaml.safe_load(file)
    metadata = document.pop("blueprint")
    check_metadata(metadata)
    inputs = {name: each["default"] for name, each in metadata["input"].items() if "default" in each}
    inputs |= request["inputs"]
    assert set(inputs) == set(metadata["input"]), "the request must give each input that has no default"
    automation = map_leaves(document, lambda leaf: inputs[leaf] if isinstance(leaf, Input) else leaf)
    check_automation(automation)

    # A trigger's templates have only the trigger_variables.
    variables = render(automation.get("trigger_variables", {}), {})
    triggers = render(automation["triggers"], variables)
    variables |= {"trigger": request.get("trigger"), "states": lambda entity: request["states"][entity]}
    variables |= render(automation.get("variables", {}), variables)
    passes = all(render(each["value_template"], variables) == "True" for each in automation.get("conditions", []))
    return {"triggers": triggers, "actions": render(automation["actions"], variables) if passes else []}


def render_state(request):
    variables = {"value": request["payload"]}
    try:
        variables["value_json"] = json.loads(request["payload"])
    except ValueError:
        pass
    return jinja.from_string(request["template"]).render(variables).strip()


if __name__ == "__main__":
    given = json.load(sys.stdin)
    json.dump(run_blueprint(given) if "blueprint" in given else render_state(given), sys.stdout)
