# Between a kernel's numbers and Python's. An amount, or a flow times a price, can pass even 128
# bits, so the few tests that involve one are made in Python integers.

cdef enum:
    LIMB_BITS = 30
    LIMB_MASK = (1 << LIMB_BITS) - 1


cdef object to_python(price_t value):
    if <int64_t>value == value:
        return <int64_t>value
    return (to_python(value >> LIMB_BITS) << LIMB_BITS) + <int64_t>(value & LIMB_MASK)


cdef price_t to_price(value) except? -1:
    """Has the kernel started again in the wide width, if the value is too large for a price."""
    if abs(value) <= LIMB_MASK:
        return <int64_t>value
    if abs(value) > to_python(PRICE_LIMIT):
        price_overflow()
    return shifted(to_price(value >> LIMB_BITS), LIMB_BITS) + <int64_t>(value & LIMB_MASK)
