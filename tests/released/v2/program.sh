#!/usr/bin/env bash
# A script against what version 2 added to the command line, which is its argument. It must pass as it stands.
set -euo pipefail
trap 'echo "program.sh failed at line $LINENO" >&2' ERR
graphtrip=$1

exits() {
  local status=0
  "${@:2}" >out 2>err || status=$?
  [ "$status" = "$1" ]
}

triple='<urn:a> <urn:b> "c" .'
echo "$triple" >a.nt
echo '<urn:a> <urn:b> "d" .' >b.nt
echo '<urn:a> <urn:b> "c", "d" .' >cd.ttl
echo '{"id": "urn:a", "urn:b": ["d", "c"]}' >dc.json

"$graphtrip" convert a.nt -o a.ttl.gz
gzip -t a.ttl.gz
[ "$("$graphtrip" convert a.ttl.gz --to nt)" = "$triple" ]
[ "$(gzip -c a.nt | "$graphtrip" convert --stream --threads 2 --to nquads)" = "$triple" ]
[ "$("$graphtrip" convert a.nt b.nt a.nt --to ntriples)" = "$(cat a.nt b.nt)" ]
[ "$(printf '%s\n<urn:a> !\n' "$triple" | "$graphtrip" convert -f nt -t nt --lenient)" = "$triple" ]
echo '{"uuid": "u", "s": {"uri": "urn:a"}, "p": "urn:b", "o": {"v": "c"}}' >in.gson
exits 0 "$graphtrip" convert in.gson --to turtle --annotations
grep -q '{| gt:uuid "u" |}' out
[ "$(echo '[{"id": 1}, 2]' | "$graphtrip" convert --from json --to jsonl | xargs -d '\n')" = '{"id":1} 2' ]

exits 0 "$graphtrip" diff a.nt - <a.ttl.gz
[ "$(cat out)" = same ]
exits 3 "$graphtrip" diff a.nt b.nt
[ "$(cat out)" = $'- <urn:a> <urn:b> "c"\n+ <urn:a> <urn:b> "d"\ndifferent' ]
exits 3 "$graphtrip" diff cd.ttl dc.json
exits 0 "$graphtrip" diff cd.ttl dc.json --ignore-order --from-a turtle --from-b pjson
"$graphtrip" convert a.nt --to tasl -o a.instance
exits 0 "$graphtrip" diff a.instance a.instance --schema-a a.tasl --schema-b a.tasl
exits 0 "$graphtrip" check a.nt b.nt --via json,jsonl

exits 2 "$graphtrip" convert a.nt --stream --to rdfxml
