1: 1:urn:graphtrip:name:ada urn:graphtrip:name:name 2:"Ada Lovelace" .
2: 1:urn:graphtrip:name:ada urn:graphtrip:name:born 3:"1815" .
3: 1:urn:graphtrip:name:ada urn:graphtrip:name:knows 4:urn:graphtrip:name:charles .
4: 1:urn:graphtrip:name:ada urn:graphtrip:name:wrote 22:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
5: 22:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:name:title 5:"Notes by the Translator" .
6: 22:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:name:year 6:"1843" .
7: 22:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:name:about 7:urn:graphtrip:name:engine .
8: 4:urn:graphtrip:name:charles urn:graphtrip:name:name 8:"Charles Babbage" .
9: 4:urn:graphtrip:name:charles urn:graphtrip:name:born 9:"1791" .
10: 4:urn:graphtrip:name:charles urn:graphtrip:name:knows 1:urn:graphtrip:name:ada .
11: 4:urn:graphtrip:name:charles urn:graphtrip:name:designed 7:urn:graphtrip:name:engine .
12: 7:urn:graphtrip:name:engine urn:graphtrip:name:name 10:"Analytical Engine" .
13: 7:urn:graphtrip:name:engine urn:graphtrip:name:parts 11:"mill" .
14: 7:urn:graphtrip:name:engine urn:graphtrip:name:parts 12:"store" .
15: 7:urn:graphtrip:name:engine urn:graphtrip:name:parts 13:"printer" .
16: 7:urn:graphtrip:name:engine urn:graphtrip:name:finished 14:"false" .
17: 1:urn:graphtrip:name:ada urn:graphtrip:note 23:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
18: 23:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:of 15:urn:graphtrip:name:born .
19: 23:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:datatype 16:http://www.w3.org/2001/XMLSchema#integer .
20: 22:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:note 24:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
21: 24:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:of 17:urn:graphtrip:name:year .
22: 24:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:datatype 16:http://www.w3.org/2001/XMLSchema#integer .
23: 4:urn:graphtrip:name:charles urn:graphtrip:note 25:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
24: 25:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:of 15:urn:graphtrip:name:born .
25: 25:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:datatype 16:http://www.w3.org/2001/XMLSchema#integer .
26: 7:urn:graphtrip:name:engine urn:graphtrip:note 26:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
27: 26:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:of 18:urn:graphtrip:name:finished .
28: 26:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:datatype 19:http://www.w3.org/2001/XMLSchema#boolean .
29: 20:urn:graphtrip:document urn:graphtrip:mintedIds 21:"1-29" .
