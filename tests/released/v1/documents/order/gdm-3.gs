1: 1:http://example.com/r http://example.com/t 2:"b" .
2: 1:http://example.com/r http://example.com/t 3:"a" .
3: 1:http://example.com/r http://example.com/u 4:"c" .
4: 5:urn:graphtrip:document urn:graphtrip:order 6:urn:graphtrip:position .
5: 5:urn:graphtrip:document urn:graphtrip:context 1:http://example.com/r .
6: 5:urn:graphtrip:document urn:graphtrip:mintedIds 7:"1-7" .
