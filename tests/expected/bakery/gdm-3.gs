1: 13:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://www.w3.org/1999/02/22-rdf-syntax-ns#type 1:http://schema.org/Bakery .
2: 13:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://schema.org/name 2:"Corner Loaf" .
3: 13:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://schema.org/url 3:https://cornerloaf.example/ .
4: 13:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://schema.org/address 14:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
5: 14:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://www.w3.org/1999/02/22-rdf-syntax-ns#type 4:http://schema.org/PostalAddress .
6: 14:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://schema.org/streetAddress 5:"12 Mill Lane" .
7: 14:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://schema.org/addressLocality 6:"Ashby" .
8: 13:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://schema.org/openingHours 7:"Tu-Fr 07:00-16:00" .
9: 13:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://schema.org/openingHours 8:"Sa 08:00-13:00" .
10: 13:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://schema.org/founder 15:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ .
11: 15:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://www.w3.org/1999/02/22-rdf-syntax-ns#type 9:http://schema.org/Person .
12: 15:__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__ http://schema.org/name 10:"Mary Harker" .
13: 11:urn:graphtrip:document urn:graphtrip:mintedIds 12:"1-13" .
