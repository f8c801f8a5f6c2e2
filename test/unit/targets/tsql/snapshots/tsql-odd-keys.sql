-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

DECLARE @json nvarchar(max) = N'your JSON array';
IF ISJSON(@json) = 0 THROW 50000, 'The text is not one JSON array.', 1;

-- special-character-keys: one row per record
SELECT
  record.[@unit],
  record.[#note],
  record.[net weight],
  record.[lot-no],
  record.[2nd],
  record.[maker's],
  record.[size[cm]]],
  COALESCE(record.[say "hi"], record.[say "hi"_escaped]) AS [say "hi"]
FROM OPENJSON(@json) WITH (
  [@unit]            nvarchar(max) '$."@unit"',
  [#note]            nvarchar(max) '$."#note"',
  [net weight]       bigint        '$."net weight"',
  [lot-no]           nvarchar(max) '$."lot-no"',
  [2nd]              bit           '$."2nd"',
  [maker's]          nvarchar(max) '$."maker''s"',
  [size[cm]]]        bigint        '$."size[cm]"',
  [say "hi"]         nvarchar(max) '$."say \"hi\""',
  [say "hi"_escaped] nvarchar(max) '$."say \u0022hi\u0022"',
  as_scalar          nvarchar(max) '$',
  as_json            nvarchar(max) '$' AS JSON
) AS record
-- Fails on a value that would be misread, by a cast that quotes its place.
-- OPENJSON's types are 0 null, 1 string, 2 number, 3 boolean, 4 array and 5 object.
CROSS APPLY (
  SELECT CAST('Does not fit: ' + MIN(misfit) AS int) AS failure
  FROM (
    SELECT '$.' + [key] AS misfit
    FROM OPENJSON(record.as_json) AS member
    WHERE [key] IN ('@unit', '#note', 'lot-no', 'maker''s', 'say "hi"') AND type > 3
       OR [key] IN ('net weight', 'size[cm]') AND type NOT IN (0, 2)
       OR [key] = '2nd' AND type NOT IN (0, 3)
    UNION ALL
    SELECT '$' WHERE record.as_scalar IS NOT NULL OR LEFT(record.as_json, 1) = '['
  ) AS found
) AS record_guard
WHERE COALESCE(record_guard.failure, 1) = 1;
