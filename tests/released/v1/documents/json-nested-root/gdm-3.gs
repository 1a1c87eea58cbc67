1: 1:urn:graphtrip:name:a urn:graphtrip:name:child 2:urn:graphtrip:name:b .
2: 2:urn:graphtrip:name:b urn:graphtrip:name:parent 1:urn:graphtrip:name:a .
3: 3:urn:graphtrip:name:child urn:graphtrip:pjson:spelling 4:"object" .
4: 5:urn:graphtrip:document urn:graphtrip:mintedIds 6:"1-6" .
