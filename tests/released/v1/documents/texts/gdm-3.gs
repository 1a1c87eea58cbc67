1: 1:urn:graphtrip:name:a urn:graphtrip:name:text 2:"" .
2: 1:urn:graphtrip:name:a urn:graphtrip:name:text 3:" " .
3: 1:urn:graphtrip:name:a urn:graphtrip:name:text 4:"@x" .
4: 1:urn:graphtrip:name:a urn:graphtrip:name:text 5:"nil" .
5: 1:urn:graphtrip:name:a urn:graphtrip:name:text 6:"^1" .
6: 1:urn:graphtrip:name:a urn:graphtrip:name:text 7:"!t" .
7: 1:urn:graphtrip:name:a urn:graphtrip:name:text 8:"42" .
8: 1:urn:graphtrip:name:a urn:graphtrip:name:text 9:"-" .
9: 1:urn:graphtrip:name:a urn:graphtrip:name:text 10:":" .
10: 1:urn:graphtrip:name:a urn:graphtrip:name:text 11:"a, b" .
11: 1:urn:graphtrip:name:a urn:graphtrip:name:text 12:"{a}" .
12: 1:urn:graphtrip:name:a urn:graphtrip:name:text 13:"// c" .
13: 1:urn:graphtrip:name:a urn:graphtrip:name:text 14:"#d" .
14: 1:urn:graphtrip:name:a urn:graphtrip:name:text 15:"# d" .
15: 1:urn:graphtrip:name:a urn:graphtrip:name:text 16:"'q'" .
16: 1:urn:graphtrip:name:a urn:graphtrip:name:text 17:"it's" .
17: 1:urn:graphtrip:name:a urn:graphtrip:name:text 18:"a\"b" .
18: 1:urn:graphtrip:name:a urn:graphtrip:name:text 19:"a\\" .
19: 1:urn:graphtrip:name:a urn:graphtrip:name:text 20:"one\ntwo" .
20: 1:urn:graphtrip:name:a urn:graphtrip:name:text 21:"a\r\nb" .
21: 1:urn:graphtrip:name:a urn:graphtrip:name:text 22:"\ta " .
22: 1:urn:graphtrip:name:a urn:graphtrip:name:text 23:"<a>&amp;]]>" .
23: 1:urn:graphtrip:name:a urn:graphtrip:name:text 24:"é日🙂" .
24: 1:urn:graphtrip:name:a urn:graphtrip:name:text 25:"74.125.19.99" .
25: 1:urn:graphtrip:name:a urn:graphtrip:name:text 26:"localhost:1122" .
26: 1:urn:graphtrip:name:a urn:graphtrip:name:text 27:"+Inf" .
27: 1:urn:graphtrip:name:a urn:graphtrip:name:text 28:"NaN" .
28: 1:urn:graphtrip:name:a urn:graphtrip:name:text 29:"_:b1" .
29: 1:urn:graphtrip:name:a urn:graphtrip:name:text 30:"::b" .
30: 1:urn:graphtrip:name:a urn:graphtrip:name:id 31:"i" .
31: 1:urn:graphtrip:name:a urn:graphtrip:name:context 32:"c" .
32: 1:urn:graphtrip:name:a urn:graphtrip:name:%24ref 33:"r" .
33: 1:urn:graphtrip:name:a urn:graphtrip:name:%24id 34:"d" .
34: 1:urn:graphtrip:name:a urn:graphtrip:name:%40id 35:"k" .
35: 1:urn:graphtrip:name:a urn:graphtrip:name:pjson 36:"p" .
36: 1:urn:graphtrip:name:a urn:graphtrip:name: 37:urn:graphtrip:name:%27q%27 .
37: 1:urn:graphtrip:name:a urn:graphtrip:name: 38:urn:graphtrip:name:%23h .
38: 1:urn:graphtrip:name:a urn:graphtrip:name: 39:urn:graphtrip:name:a%3A%20b .
39: 1:urn:graphtrip:name:a urn:graphtrip:name: 40:urn:graphtrip:name:_%3Ax .
40: 1:urn:graphtrip:name:a urn:graphtrip:name: 41:urn:graphtrip:name: .
41: 1:urn:graphtrip:name:a urn:graphtrip:name:șarpe 42:"1" .
42: 1:urn:graphtrip:name:a urn:graphtrip:note 47:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
43: 47:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:property 43:urn:graphtrip:name:șarpe .
44: 47:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:datatype 44:http://www.w3.org/2001/XMLSchema#integer .
45: 45:urn:graphtrip:document urn:graphtrip:mintedIds 46:"1-46" .
