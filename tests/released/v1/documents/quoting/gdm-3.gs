1: 1:urn:graphtrip:name:a urn:graphtrip:quoted:context 2:urn:graphtrip:name:g .
2: 1:urn:graphtrip:name:a urn:graphtrip:name:p 3:urn:graphtrip:name:b .
3: 1:urn:graphtrip:name:a urn:graphtrip:quoted:note 9:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
4: 9:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:quoted:property 4:urn:graphtrip:name:p .
5: 9:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:quoted:uuid 5:"u" .
6: 6:urn:graphtrip:document urn:graphtrip:quoting 7:urn:graphtrip:all .
7: 6:urn:graphtrip:document urn:graphtrip:mintedIds 8:"1-8" .
