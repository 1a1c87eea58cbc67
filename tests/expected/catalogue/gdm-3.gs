1: 1:http://library.example/record/1859 http://purl.org/dc/terms/title 2:"On the Origin of Species" .
2: 1:http://library.example/record/1859 http://purl.org/dc/terms/creator 3:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
3: 3:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://xmlns.com/foaf/0.1/name 4:"Darwin, Charles" .
4: 1:http://library.example/record/1859 http://purl.org/dc/terms/subject 5:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
5: 1:http://library.example/record/1859 http://purl.org/dc/terms/subject 15:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
6: 5:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:object 6:"Evolution" .
7: 5:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:objectId 7:"5" .
8: 5:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:order 8:"1" .
9: 15:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:object 9:"Natural selection" .
10: 15:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:objectId 10:"6" .
11: 15:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:order 11:"2" .
12: 12:urn:graphtrip:document urn:graphtrip:context 13:http://library.example/record/1859 .
13: 12:urn:graphtrip:document urn:graphtrip:mintedIds 14:"6-14" .
