1: 6:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:ogdl:root 1:"42" .
2: 6:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:note 7:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
3: 7:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:property 2:urn:graphtrip:ogdl:root .
4: 7:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ urn:graphtrip:datatype 3:http://www.w3.org/2001/XMLSchema#integer .
5: 4:urn:graphtrip:document urn:graphtrip:mintedIds 5:"1-5" .
