4: 1:http://example.com/r http://example.com/t 2:"" .
