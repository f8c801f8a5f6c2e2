"""Parses T-SQL for the model. Reads {"sql", "dbt"} on each line, and answers with a line of JSON.

The grammar is sqlglot's. It lacks OPENROWSET, IF … THROW and Fabric's constraints, which are added here from Microsoft's syntax pages.
Functions and types keep the names that they were written with.
"""

import json
import re
import sys

from jinja2 import StrictUndefined, Template, TemplateError
from sqlfluff.dialects.dialect_tsql_keywords import RESERVED_KEYWORDS
from sqlglot import exp
from sqlglot.dialects.tsql import TSQL
from sqlglot.errors import SqlglotError
from sqlglot.parsers.tsql import TSQLParser
from sqlglot.tokens import TokenType

RESERVED = set(RESERVED_KEYWORDS)
SPECIAL_SYNTAX = ["CAST", "TRY_CAST", "OPENJSON"]


def node(kind, **args):
    return exp.Anonymous(this=kind, expressions=[], **args)


class Parser(TSQLParser):
    FUNCTIONS = {}
    FUNCTION_PARSERS = {
        **{name: TSQLParser.FUNCTION_PARSERS[name] for name in SPECIAL_SYNTAX},
        "CONVERT": lambda self: self._parse_convert(strict=True),
    }

    TERM = {token: kind for token, kind in TSQLParser.TERM.items() if token != TokenType.COLLATE}

    def _parse_unary(self):
        """COLLATE binds tighter than +."""
        value = super()._parse_unary()
        return exp.Collate(this=value, expression=self._parse_var()) if value and self._match(TokenType.COLLATE) else value

    def _parse_types(self, *args, **kwargs):
        first = self._curr
        parsed = super()._parse_types(*args, **kwargs)
        if isinstance(parsed, exp.DataType):
            parsed.set("written", self.sql[first.start : self._prev.end + 1])
        return parsed

    def _parse_constraint_statement(self):
        table = self._parse_table_parts()
        self._expect("ADD", "CONSTRAINT")
        self._parse_id_var()
        if self._match(TokenType.PRIMARY_KEY):
            self._expect("NONCLUSTERED")
            parts = {"key": self._parse_wrapped_id_vars()}
        else:
            if not self._match(TokenType.FOREIGN_KEY):
                self.raise_error("Expected a key")
            columns = self._parse_wrapped_id_vars()
            self._expect("REFERENCES")
            parts = {"columns": columns, "parent": self._parse_table_parts(schema=True), "key": self._parse_wrapped_id_vars()}
        self._expect("NOT", "ENFORCED")
        return node("CONSTRAINT", table=table, **parts)

    def _expect(self, *words):
        if not self._match_text_seq(*words):
            self.raise_error(f"Expected {' '.join(words)}")

    def _parse_statement(self):
        if self._match_text_seq("ALTER", "TABLE"):
            return self._parse_constraint_statement()
        if not self._match_text_seq("IF"):
            return super()._parse_statement()
        condition = self._parse_disjunction()
        self._expect("THROW")
        return node("THROW", condition=condition, values=self._parse_csv(self._parse_primary))

    def _parse_table(self, *args, **kwargs):
        if not self._match_text_seq("OPENROWSET", "("):
            return super()._parse_table(*args, **kwargs)
        options = self._parse_csv(self._parse_rowset_option)
        self._match_r_paren()
        columns = self._parse_wrapped_csv(self._parse_rowset_column) if self._match(TokenType.WITH) else None
        return exp.Table(this=node("OPENROWSET", options=options, columns=columns), alias=self._parse_table_alias())

    def _parse_rowset_option(self):
        self._advance()
        name = self._prev.text.upper()
        if name == "BULK":
            listed = self._match(TokenType.L_PAREN, advance=False)
            return node(name, values=self._parse_wrapped_csv(self._parse_string) if listed else [self._parse_string()])
        return node(name, values=[self._parse_primary()] if self._match(TokenType.EQ) else [])

    def _parse_rowset_column(self):
        name = self._parse_id_var()
        kind = self._parse_types()
        collation = self._match(TokenType.COLLATE) and self._parse_var()
        place = self._parse_string() or self._parse_number()
        return exp.OpenJSONColumnDef(this=name, kind=kind, collation=collation, path=place)


def tree(value):
    if isinstance(value, list):
        return [tree(item) for item in value]
    if not isinstance(value, exp.Expr):
        return value if isinstance(value, (str, bool, int)) else str(value)
    if isinstance(value, exp.Command):
        raise SqlglotError(f"Not understood: {value.sql()[:80]}")
    if isinstance(value, exp.Identifier):
        if not value.quoted and value.name.upper() in RESERVED:
            raise SqlglotError(f"Incorrect syntax near the keyword '{value.name}'")
        if not 0 < len(value.name.encode("utf-16-le", "surrogatepass")) <= 256:
            raise SqlglotError(f"The identifier '{value.name}' is empty or too long")
    args = {key: tree(arg) for key, arg in value.args.items() if arg is not None and arg != []}
    return {"node": type(value).__name__, **args}


def render(model):
    """A dbt model is one SELECT, to which dbt adds its own ending."""
    if model.rstrip().endswith(";"):
        raise SqlglotError("A dbt model cannot end in a semicolon")
    names = {"source": lambda *parts: ".".join(parts), "ref": lambda name: f"dbo.{name}"}
    return Template(model, undefined=StrictUndefined).render(**names)


def parse(sql, dbt):
    """Blank lines part the models of a text."""
    script = "\nGO\n".join(map(render, re.split(r"\n\n(?=-- )", sql))) if dbt else sql
    dialect = TSQL()
    batches = [batch for batch in re.split(r"(?m)^GO$", script) if batch.strip()]
    trees = [tree([each for each in Parser(dialect=dialect).parse(dialect.tokenize(batch), batch) if each]) for batch in batches]
    return {"batches": trees, "script": script}


sys.setrecursionlimit(20_000)
for line in sys.stdin.buffer:
    try:
        answer = parse(**json.loads(line))
    except (SqlglotError, TemplateError) as error:
        answer = {"error": str(error)}
    print(json.dumps(answer), flush=True)
