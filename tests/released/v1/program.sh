#!/usr/bin/env bash
# A script against version 1 of the command line, which is its argument. It must pass as it stands.
set -euo pipefail
trap 'echo "program.sh failed at line $LINENO" >&2' ERR
graphtrip=$1

exits() {
  local status=0
  "${@:2}" >out 2>err || status=$?
  [ "$status" = "$1" ]
}

triple='<urn:a> <urn:b> "c" .'
echo '@prefix u: <urn:> . u:a u:b "c" .' >in.ttl
echo '<urn:a> <urn:b> "c" <urn:g> .' >in.nq

[ "$("$graphtrip" convert in.ttl --to ntriples)" = "$triple" ]
[ "$("$graphtrip" convert --from turtle -t ntriples <in.ttl)" = "$triple" ]
[ "$("$graphtrip" convert - -f turtle --to ntriples -o - <in.ttl)" = "$triple" ]
[ "$("$graphtrip" convert in.nq --to ntriples --plain)" = "$triple" ]
for extension in nt nq ttl trig jsonld rdf pjson gson gdm1 gt gs polygenea; do
  "$graphtrip" convert in.ttl --output "out.$extension"
  [ "$("$graphtrip" convert "out.$extension" --to ntriples)" = "$triple" ]
done

"$graphtrip" convert in.ttl --to tasl -o a.instance
[ "$("$graphtrip" convert a.instance --schema a.tasl --to ntriples)" = "$triple" ]
"$graphtrip" convert in.ttl --to tasl-0.3 -o b.instance --schema-out b.schema
[ "$("$graphtrip" convert b.instance --schema b.schema --to ntriples)" = "$triple" ]

printf '<a> <b> "\x80" .' >old.ttl
[ "$("$graphtrip" convert old.ttl -t ntriples --encoding windows-1252 --base http://e/)" = '<http://e/a> <http://e/b> "€" .' ]
echo '{"@context": "urn:c", "@id": "urn:a", "b": "c"}' >in.jsonld
echo '{"@context": {"b": "urn:b"}}' >context.json
[ "$("$graphtrip" convert in.jsonld -t ntriples --context urn:c=context.json)" = "$triple" ]
echo '{"id": "key"}' >namemap.json
exits 0 "$graphtrip" convert in.ttl --to pjson --namemap namemap.json
grep -q '"key": "urn:a"' out

exits 0 "$graphtrip" check in.ttl --via ntriples,gdm --via turtle
[ "$(awk '{ print $1, $3 }' out | xargs)" = 'FORMAT VERDICT ntriples same gdm-8 same turtle same' ]
exits 0 "$graphtrip" check in.nq
exits 0 "$graphtrip" formats
grep -q '^gdm-2 .*\.gt' out
exits 0 "$graphtrip" --version
exits 0 "$graphtrip" --help

exits 1 "$graphtrip" convert in.nq --from turtle --to trig
grep -q '^error: in.nq:1:21: ' err
exits 2 "$graphtrip" convert in.ttl --to tortoise
exits 2 "$graphtrip" convert a.instance --to turtle
exits 3 "$graphtrip" check in.nq --via turtle --plain
exits 4 "$graphtrip" convert absent.ttl --to turtle
