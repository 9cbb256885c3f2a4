* Fund the projects of most value within two budgets, and at least one of the first two.
NAME          projects
OBJSENSE
    MAX
ROWS
 N  value
 L  cents
 L  staff
 G  north
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    bridge    value               12   cents       4000000000
    bridge    staff                3   north                1
    school    value                9   cents       2500000000
    school    staff                4   north                1
    clinic    value               14   cents       3100000000
    clinic    staff                5
    park      value                4   cents        900000000
    park      staff                1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       cents       7000000000   staff               10
    RHS       north                1
BOUNDS
 BV BOUND     bridge
 BV BOUND     school
 BV BOUND     clinic
 BV BOUND     park
ENDATA
