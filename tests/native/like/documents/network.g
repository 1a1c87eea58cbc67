# Network
eth0
    ip word01   # fixed
    name 'word02'
    dns
        word03
        "word04"

# Spare
eth1
    ip word05
    mtu 1500
