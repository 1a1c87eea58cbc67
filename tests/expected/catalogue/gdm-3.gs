1: 1:http://library.example/record/1859 http://purl.org/dc/terms/title 2:"On the Origin of Species" .
2: 1:http://library.example/record/1859 http://purl.org/dc/terms/creator 3:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
3: 3:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://xmlns.com/foaf/0.1/name 4:"Darwin, Charles" .
4: 1:http://library.example/record/1859 http://purl.org/dc/terms/subject 5:"Evolution" .
5: 1:http://library.example/record/1859 http://purl.org/dc/terms/subject 6:"Natural selection" .
7: 7:http://library.example/record/1859 urn:graphtrip:note 14:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
8: 14:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:property 8:http://purl.org/dc/terms/subject .
9: 14:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:order 9:"1" .
10: 7:http://library.example/record/1859 urn:graphtrip:note 15:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
11: 15:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:property 8:http://purl.org/dc/terms/subject .
12: 15:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:position 10:"2" .
13: 15:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:order 11:"2" .
14: 12:urn:graphtrip:document urn:graphtrip:context 7:http://library.example/record/1859 .
15: 12:urn:graphtrip:document urn:graphtrip:mintedIds 13:"7-15" .
