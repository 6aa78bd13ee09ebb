"""Imports order files into a real Odoo, by the same two calls as its import screen.

It runs in the Python of the Debian that has Odoo: see `debian_odoo.py`. Each line of its input is a request in JSON,
and is answered by one line of output. Every request is rolled back, so the database can be kept for the next run.
"""

import json
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from odoo import api, fields
from odoo.modules.registry import Registry
from odoo.tools import config

HOME = Path("/var/lib/postgresql/order_files")
DATABASE = "orders"
SETTINGS = [f"--db_host={HOME}", "--db_user=odoo", f"--data-dir={HOME}/odoo", "--no-http", "--log-level=critical"]

# The import screen starts from these options, and the preview fills in the blank ones by guessing.
SCREEN_OPTIONS = {
    "has_headers": True,
    "quoting": '"',
    "separator": "",
    "encoding": "",
    "date_format": "",
    "datetime_format": "",
    "float_thousand_separator": ",",
    "float_decimal_separator": ".",
    "advanced": True,
}


def as_postgres(program, *arguments):
    programs = max(Path("/usr/lib/postgresql").glob("*/bin"))
    command = ["runuser", "-u", "postgres", "--", programs / program, *arguments]
    subprocess.run(command, check=True, cwd="/", stdin=subprocess.DEVNULL, stdout=sys.stderr)


@contextmanager
def postgresql():
    """Run a server that listens only on a Unix socket."""
    if not HOME.exists():
        as_postgres("initdb", "-D", HOME, "--username=odoo", "--auth=trust", "--encoding=UTF8", "--locale=C.UTF-8")
    options = f"-c listen_addresses= -c unix_socket_directories={HOME} -c fsync=off"
    as_postgres("pg_ctl", "start", "-D", HOME, "-l", HOME / "log", "-o", options)
    try:
        yield
    finally:
        as_postgres("pg_ctl", "stop", "-D", HOME, "-m", "fast")


def install_once():
    """Install Odoo's Purchase and Inventory, which takes some minutes."""
    finished = HOME / "installed"
    if not finished.exists():
        install = ["-d", DATABASE, "-i", "purchase_stock,base_import", "--load-language=de_DE", "--stop-after-init"]
        subprocess.run(["odoo", *SETTINGS, *install], check=True, stdin=subprocess.DEVNULL, stdout=sys.stderr)
        finished.touch()


def add_master_data(env):
    """Add two warehouses, two vendors and some products. North sells the bearing in packs of six, at a discount."""
    env["res.currency"].with_context(active_test=False).search([("name", "=", "EUR")]).active = True
    for name, code in (("Leeds", "LDS"), ("York", "YRK")):
        env["stock.warehouse"].create({"name": name, "code": code})
    north = env["res.partner"].create({"name": "North"})
    env["res.partner"].create({"name": "Müller"})

    products = {}
    for code, name in (("00417", "Bearing"), ("417", "Washer"), ("B", "Belt"), ("C", "Chain"), ("D", "00417")):
        products[code] = env["product.product"].create({"default_code": code, "name": name, "is_storable": True})
    offer = {
        "partner_id": north.id,
        "product_tmpl_id": products["00417"].product_tmpl_id.id,
        "product_uom_id": env.ref("uom.product_uom_pack_6").id,
        "price": 10,
        "discount": 5,
    }
    env["product.supplierinfo"].create(offer)


def import_file(env, path):
    """Return the headers that Odoo did not match, and its messages."""
    upload = {"res_model": "purchase.order", "file": path.read_bytes(), "file_name": path.name, "file_type": "text/csv"}
    wizard = env["base_import.import"].create(upload)
    preview = wizard.parse_preview(dict(SCREEN_OPTIONS))
    headers = preview["headers"]
    matched = ["/".join(preview["matches"].get(place, [])) or False for place in range(len(headers))]
    outcome = wizard.execute_import(matched, headers, preview["options"])
    unmatched = [header for header, field in zip(headers, matched, strict=True) if not field]
    return unmatched, [each["message"] for each in outcome["messages"]]


def local_day(record, moment):
    return str(fields.Datetime.context_timestamp(record, moment).date())


def described(line):
    order = line.order_id
    return {
        "order": order.name,
        "vendor": order.partner_id.name,
        "date": local_day(order, order.date_order),
        "currency": order.currency_id.name,
        "warehouse": order.picking_type_id.warehouse_id.name,
        "operation": order.picking_type_id.code,
        "code": line.product_id.default_code,
        "description": line.name,
        "unit": line.product_uom_id.name or "",
        "stock_units": line.product_uom_qty,
        "price": line.price_unit,
        "value": line.price_subtotal,
        "due": local_day(line, line.date_planned),
    }


def answer(registry, request):
    """Import the request's files in turn, as a user with its language and time zone, and describe all order lines."""
    with registry.cursor() as cursor:
        # A new warehouse's operations are named in the language of whoever creates it.
        env = api.Environment(cursor, api.SUPERUSER_ID, {"lang": request["language"]})
        add_master_data(env)
        env = env(user=env.ref("base.user_admin").id, context={"lang": request["language"], "tz": request["zone"]})
        env.user.write({"lang": request["language"], "tz": request["zone"]})
        reply = {"unmatched": [], "messages": []}
        for path in request["files"]:
            unmatched, messages = import_file(env, Path(path))
            reply["unmatched"] += unmatched
            reply["messages"] += messages
        reply["lines"] = [described(line) for line in env["purchase.order.line"].search([], order="id")]
        cursor.rollback()
    registry.clear_all_caches()
    return reply


def main():
    with postgresql():
        install_once()
        config.parse_config(SETTINGS, setup_logging=True)
        registry = Registry(DATABASE)
        for request in sys.stdin:
            print(json.dumps(answer(registry, json.loads(request))), flush=True)


if __name__ == "__main__":
    main()
