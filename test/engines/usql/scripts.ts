// Scripts with their input, and the lines of each output as worked out from U-SQL's reference.

export interface ScriptCase {
  name: string;
  script: string;
  files?: Record<string, string | Buffer>;
  /** Lines end in CRLF. Anything else is the whole file. */
  outputs?: Record<string, string[] | Buffer>;
  /** What the program must raise instead. */
  fails?: RegExp;
}

const PEOPLE = `
@people = SELECT * FROM (VALUES
    (1, "ann", (int?) 10, (int?) 5), (2, "Bob", (int?) 10, (int?) 2), (3, "cy", (int?) null, (int?) null),
    (4, (string) null, (int?) 30, (int?) -7), (5, "Éva", (int?) null, (int?) 5)) AS T(id, name, team, score);
@teams = SELECT * FROM (VALUES ((int?) 10, "red", 1), ((int?) null, "none", 2), ((int?) 20, "blue", 3)) AS T(team, name, floor);`;

const output = (name: string, query: string, order: string) =>
  `@${name} = ${query};\nOUTPUT @${name} TO "/out/${name}.csv" ORDER BY ${order} USING Outputters.Csv(quoting: false);`;

/** A case of several queries: for each, its order and its lines. */
function queries(name: string, start: string, all: Record<string, [string, string, string[]]>, files = {}): ScriptCase {
  const entries = Object.entries(all);
  return {
    name,
    files,
    script: [start, ...entries.map(([key, [query, order]]) => output(key, query, order))].join('\n'),
    outputs: Object.fromEntries(entries.map(([key, [, , lines]]) => [`out/${key}.csv`, lines])),
  };
}

const GUID = '0b7c41d2-5e8a-4f36-9a10-3d6f2c9e7b55';
const utf32 = (text: string) => Buffer.from([...text].flatMap((ascii) => [ascii.charCodeAt(0), 0, 0, 0]));

const copy = (columns: string, using = 'Extractors.Csv()') =>
  `@rows = EXTRACT ${columns} FROM "/in.csv" USING ${using}; OUTPUT @rows TO "/out.csv" USING Outputters.Csv();`;

export const SCRIPTS: ScriptCase[] = [
  queries('joins, where null keys match', PEOPLE, {
    inner: [
      'SELECT id, t.name FROM @people AS p JOIN @teams AS t ON p.team == t.team',
      'id',
      ['1,red', '2,red', '3,none', '5,none'],
    ],
    full: [
      'SELECT id, floor, floor != 1 AS other FROM @people FULL OUTER JOIN @teams ON @people.team == @teams.team',
      'id, floor',
      [',3,True', '1,1,False', '2,1,False', '3,2,True', '4,,True', '5,2,True'],
    ],
    semi: [
      'SELECT id FROM @people AS p LEFT SEMIJOIN @teams AS t ON p.team == t.team WHERE score != 5',
      'id',
      ['2', '3'],
    ],
    anti: [
      'SELECT t.* FROM @people AS p RIGHT ANTISEMIJOIN (SELECT team, name FROM @teams) AS t ON p.team == t.team',
      'name',
      ['20,blue'],
    ],
    self: [
      'SELECT a.id, A.id AS ID_2, t.floor FROM @people AS a LEFT JOIN @people AS A ON a.team == A.team AND a.score == A.score CROSS JOIN @teams AS t WHERE NOT (a.score < 5) AND floor == 3',
      'id',
      ['1,1,3', '3,3,3', '5,5,3'],
    ],
  }),
  queries('groups and order', PEOPLE, {
    sums: [
      'SELECT team, COUNT(*) AS n, COUNT(score) AS scored, SUM(score) / 2 AS half, AVG(score) AS mean, AVG((double?) score) AS exact, MAX(name) AS last FROM @people GROUP BY team',
      'team',
      [',2,1,2,5,5,Éva', '10,2,2,3,3,3.5,ann', '30,1,1,-3,-7,-7,'],
    ],
    having: [
      'SELECT p.id % 2 AS odd, COUNT(DISTINCT score) AS kinds, SUM(DISTINCT score) AS total FROM @people AS p GROUP BY id % 2 HAVING MIN(team) != 20 AND MIN(id) < 2',
      'odd',
      ['1,1,5'],
    ],
    empty: [
      'SELECT COUNT(*) AS n, SUM(score) AS total, AVG(id) AS mean, ARRAY_AGG(id) == null AS none FROM @people WHERE id < 0',
      'n',
      ['0,,,True'],
    ],
    lists: [
      'SELECT team, ARRAY_AGG(score).Count(score => score != 5) AS n, MAP_AGG(id, name)[2] AS second FROM @people GROUP BY team',
      'team DESC',
      ['30,1,', '10,1,Bob', ',1,'],
    ],
    page: [
      'SELECT name FROM @people ORDER BY score DESC, -id OFFSET 1 ROWS FETCH NEXT 3 ROWS ONLY',
      'name',
      ['', 'Bob', 'ann'],
    ],
    kinds: ['SELECT DISTINCT score FROM @people', 'score FETCH 3 ROWS', ['', '-7', '2']],
  }),
  queries('windows', PEOPLE, {
    ranks: [
      `SELECT id, ROW_NUMBER() OVER (ORDER BY score DESC, id) AS n, RANK() OVER (ORDER BY score DESC) AS r,
              DENSE_RANK() OVER (ORDER BY score DESC) AS d, NTILE(2) OVER (ORDER BY id) AS half,
              LAG(id, 1, 0) OVER (PARTITION BY team ORDER BY id) AS before, LEAD(name) OVER (ORDER BY id) AS after,
              SUM(id) OVER (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) AS near, AVG(id) OVER (PARTITION BY team) AS mean,
              FIRST_VALUE(name) OVER (PARTITION BY team ORDER BY id DESC) AS top,
              PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY score) OVER () AS disc,
              PERCENTILE_CONT(0.5) WITHIN GROUP (ORDER BY score) OVER () AS cont FROM @people`,
      'id',
      [
        '1,1,1,1,1,0,Bob,3,1,Bob,2,3.5',
        '2,3,3,2,1,1,cy,6,1,Bob,2,3.5',
        '3,5,5,4,1,0,,9,4,Éva,2,3.5',
        '4,4,4,3,2,0,Éva,12,4,,2,3.5',
        '5,2,1,1,2,3,,9,4,Éva,2,3.5',
      ],
    ],
    // Rows that tie are counted one by one, where Spark's default frame takes them together.
    running: ['SELECT COUNT(*) OVER (ORDER BY team) AS n FROM @people', 'n', ['1', '2', '3', '4', '5']],
    shares: [
      `SELECT id, PERCENT_RANK() OVER (ORDER BY team) AS p, CUME_DIST() OVER (ORDER BY team) AS c,
         LAST_VALUE(id) OVER (ORDER BY id ROWS 1 PRECEDING) AS last, VAR(id) OVER () AS v, STDEVP(team) OVER (PARTITION BY team) AS s FROM @people`,
      'id',
      ['1,0.5,0.8,1,2.5,0', '2,0.5,0.8,2,2.5,0', '3,0,0.4,3,2.5,', '4,1,1,4,2.5,0', '5,0,0.4,5,2.5,'],
    ],
    unordered: ['SELECT ROW_NUMBER() OVER () AS n FROM @teams', 'n', ['1', '2', '3']],
  }),
  queries('set operators', PEOPLE, {
    union: ['SELECT team FROM @people UNION SELECT floor * 10.0 AS x FROM @teams', 'team', ['', '10', '20', '30']],
    mixed: [
      'SELECT team FROM @people EXCEPT ALL SELECT team FROM @teams INTERSECT SELECT score FROM @people',
      'team',
      ['', '10', '10', '30'],
    ],
    named: [
      'SELECT * FROM @people INTERSECT ALL BY NAME ON (*) SELECT 5 AS score, team, floor FROM @teams',
      'team',
      [',5', '10,5'],
    ],
    except: ['SELECT team FROM @people EXCEPT SELECT team FROM @teams', 'team', ['30']],
    outer: [
      'SELECT id, name, score FROM @people WHERE id == 1 OUTER UNION ALL BY NAME ON (name) SELECT floor, name FROM @teams WHERE floor == 3',
      'name',
      ['1,ann,5,0', '0,blue,,3'],
    ],
  }),
  queries('pivots and lists', PEOPLE, {
    wide: [
      'SELECT * FROM (SELECT id % 2 AS odd, team, score FROM @people) AS p PIVOT (SUM(score) FOR team IN (10 AS [red team], null AS none, 20 AS [2.0])) AS w',
      'odd',
      ['0,2,,', '1,5,5,'],
    ],
    long: [
      'SELECT odd, k, v FROM @wide UNPIVOT (v FOR k IN ([red team], none, [2.0])) AS u',
      'odd, k',
      ['0,red team,2', '1,none,5', '1,red team,5'],
    ],
    nulls: [
      'SELECT k, v FROM @wide UNPIVOT INCLUDE NULLS (v FOR k IN (none, [2.0])) AS u WHERE odd == 1',
      'k',
      ['2.0,', 'none,5'],
    ],
    parts: [
      `SELECT id, e.name, m.k, v, floor FROM @people AS p OUTER APPLY EXPLODE(p.name?.Split('n')) AS e(name)
       CROSS APPLY EXPLODE(id == 2 || id == 3 ? null : new SQL.MAP<string, int?> {{"s", score}}) AS m(k, v)
       JOIN @teams AS t ON p.team == t.team WHERE e.name != ""`,
      'id',
      ['1,a,s,5,1', '5,Éva,s,5,2'],
    ],
    kept: [
      'SELECT id, x FROM @people OUTER APPLY EXPLODE(new [] {id}.Where(n => n > 4)) AS e(x) WHERE x != 5 AND id > 3',
      'id',
      ['4,'],
    ],
  }),
  {
    name: 'file sets, variables and the forms of output',
    files: {
      'logs/2024/01/web 1_0131.csv':
        '\uFEFFid,at,note\r\n1,1/31/2024 11:59:59 PM,"say ""hi"", then"\r\n2,2024-01-31T01:02:03.5,\r\n',
      'logs/2024/02/a+b_0201.csv': 'id,at,note\n3,,é\n',
      'logs/2024/02/other_0301.csv': 'not, of the set',
      'logs/2023/12/old_1231.csv': 'id,at,note\n4,,early\n',
    },
    script: `
      DECLARE @folder string = "/logs/";
      DECLARE EXTERNAL @out = "out";
      DECLARE CONST @since DateTime = new DateTime(2024, 1, 1);
      @rows = EXTRACT day DateTime, id int, at DateTime?, note string, host string
              FROM @folder + "{day:yyyy}/{day:MM}/{host}_{day:MM}{day:dd}.csv" USING Extractors.Csv(skipFirstNRows: 1);
      @rows = SELECT *, note == "" AS blank FROM @rows WHERE day >= @since;
      OUTPUT @rows TO String.Format("{0}/{1:yyyyMM}.csv", @out, @since) ORDER BY id USING Outputters.Csv(outputHeader: true);
      OUTPUT (SELECT id, at, note, 'é' AS c FROM @rows) TO "/b.txt" ORDER BY id DESC
      USING Outputters.Text(',', dateTimeFormat: "d", nullEscape: "NULL", quoting: false, escapeCharacter: '#', rowDelimiter: "\\n", encoding: Encoding.GetEncoding(1252));
      OUTPUT (SELECT note FROM @rows WHERE id == 3) TO "/c.tsv" USING Outputters.Tsv(encoding: Encoding.Unicode);`,
    outputs: {
      'out/202401.csv': [
        '"day","id","at","note","host","blank"',
        '2024-01-31T00:00:00.0000000,1,2024-01-31T23:59:59.0000000,"say ""hi"", then","web 1",False',
        '2024-01-31T00:00:00.0000000,2,2024-01-31T01:02:03.5000000,"","web 1",True',
        '2024-02-01T00:00:00.0000000,3,,"é","a+b",False',
      ],
      'b.txt': Buffer.from('3,NULL,é,233\n2,1/31/2024,,233\n1,1/31/2024,say "hi"#, then,233\n', 'latin1'),
      'c.tsv': Buffer.from('"é"\r\n', 'utf16le'),
    },
  },
  queries(
    'the parameters of extractors',
    '',
    {
      page: [
        'EXTRACT a string, A int FROM "/1251.csv" USING Extractors.Csv(encoding: Encoding.GetEncoding("Windows-1251"))',
        'a',
        ['Да,1'],
      ],
      wide: [
        'EXTRACT a string, b int FROM "/16.tsv" USING Extractors.Tsv(encoding: Encoding.Unicode, skipFirstNRows: 1)',
        'b',
        ['Ċ"x,1', 'y,2'],
      ],
      skipped: [
        "EXTRACT a string, b int?, part int FROM \"/skip{part}.txt\" USING Extractors.Text(delimiter: '|', skipFirstNRows: 3, escapeCharacter: '#')",
        'part, a',
        ['a|b#,1,1', 'c|d,,1', 'e,2,20'],
      ],
      types: [
        `SELECT ANY_VALUE(g) AS g, MAX(raw) AS raw, SUM(price) AS total, AVG(price) AS mean, MAX(f) AS f, MIN(u) AS u, SUM(b) AS b
  FROM (EXTRACT g Guid, raw byte[], price decimal, f float, u ulong, b byte FROM "/a.32", "/b.32"
        USING Extractors.Csv(encoding: Encoding.UTF32, rowDelimiter: "~")) AS t`,
        'g',
        [`${GUID},0AFF,0.3,0.15,0.1,18446744073709551615,510`],
      ],
      silent: [
        'EXTRACT a int, b int?, c DateTime?, d string FROM "/silent.csv" USING Extractors.Csv(silent: true, nullEscape: "-")',
        'a',
        ['1,,,', '3,,2020-01-02T00:00:00.0000000,x'],
      ],
    },
    {
      '1251.csv': Buffer.from([0xc4, 0xe0, 0x2c, 0x31]),
      '16.tsv': Buffer.from('\uFEFFa\tb\r\n"Ċ""x"\t1\r\ny\t2\r\n', 'utf16le'),
      'a.32': utf32(`${GUID.toUpperCase()},0aff,0.1,0.1,18446744073709551615,255~`),
      'b.32': utf32(`${GUID},,0.2,-1,18446744073709551615,255`),
      'skip1.txt': 'title\n\na|b\na#|b##|1\n"c|d"|\n',
      'skip20.txt': 'title\n\na|b\ne|2\n',
      'silent.csv': '1,x,y,-\n2,too,few\n3,-,1/2/2020,x\n4,1,,too,many\n',
    },
  ),
  {
    name: 'the JSON library',
    files: {
      'shop.json':
        '\uFEFF{"shop": {"orders": [\n {"id": 1, "at": "2024-05-06T07:08:09", "lines": [{"sku": "a", "qty": 2}, {"sku": null}]},\n 7, {"lines": [], "paid": true}]}}',
      'many/lines.json': '{"id": 1}\n{"id": "2", "x": {}}\n',
      'many/array.json': '[{"id": 3},\n {"id": null}]',
    },
    script: `
      REFERENCE ASSEMBLY db.[Newtonsoft.Json]; REFERENCE ASSEMBLY [Microsoft.Analytics.Samples.Formats];
      USING Microsoft.Analytics.Samples.Formats.Json;
      @orders = EXTRACT id int, at DateTime?, paid bool?, lines string FROM "/shop.json" USING new JsonExtractor("$.shop.orders[*]");
      @lines = SELECT id, at, paid, JsonFunctions.JsonTuple(line)["sku"] AS sku
               FROM @orders OUTER APPLY EXPLODE(JsonFunctions.JsonTuple(lines).Values) AS l(line);
      OUTPUT @lines TO "/lines.csv" ORDER BY id, sku USING Outputters.Csv();
      @many = EXTRACT id int?, file string FROM "/many/{file}.json" USING new Microsoft.Analytics.Samples.Formats.Json.JsonExtractor();
      OUTPUT @many TO "/many.json" ORDER BY id DESC USING new JsonOutputter();`,
    outputs: {
      'lines.csv': ['0,,True,', '1,2024-05-06T07:08:09.0000000,,', '1,2024-05-06T07:08:09.0000000,,"a"'],
      'many.json': Buffer.from(
        '[{"id":3,"file":"array"},{"id":2,"file":"lines"},{"id":1,"file":"lines"},{"id":null,"file":"array"}]\n',
      ),
    },
  },
  {
    name: 'Parquet, written and read',
    script: `${PEOPLE} OUTPUT @teams TO "/teams.parquet" USING Outputters.Parquet();
      ${output('back', 'EXTRACT name string, team long? FROM "/teams.parquet" USING Extractors.Parquet()', 'name')}`,
    outputs: { 'out/back.csv': ['blue,20', 'none,', 'red,10'] },
  },
  {
    name: 'a field that does not convert',
    files: { 'in.csv': '1.5\n' },
    script: copy('a int?'),
    fails: /CAST_INVALID_INPUT/,
  },
  {
    name: 'an empty field that is not nullable',
    files: { 'in.csv': '1,\n' },
    script: copy('a int, b int'),
    fails: /b is null, but/,
  },
  {
    name: 'a time with no date',
    files: { 'in.csv': '10:30\n' },
    script: copy('a DateTime'),
    fails: /could not be parsed/,
  },
  {
    name: 'a short row whose last field is not used',
    files: { 'in.csv': '1\n' },
    script:
      '@a = EXTRACT a int, b int? FROM "/in.csv" USING Extractors.Csv(); OUTPUT (SELECT a FROM @a) TO "/o" USING Outputters.Csv();',
    fails: /MALFORMED|Malformed/,
  },
  {
    name: 'broken JSON',
    files: { 'in.csv': '{"a": 1} {"a' },
    script: copy('a int', 'new JsonExtractor()'),
    fails: /MALFORMED|Malformed/,
  },
  {
    name: 'placeholders',
    script: `${PEOPLE}\n@a = SELECT My.Score(id) + 1 AS x FROM @people;\n@b = SELECT *, 1 AS y FROM dbo.Sales AS s JOIN @a ON s.x == @a.x;
      OUTPUT @b TO "/o" USING Outputters.Csv(); DROP TABLE Sales;`,
    fails: /NotImplementedError: script\.usql:6:13: My\.Score/,
  },
];
