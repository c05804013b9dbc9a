# An order gateway with a credit limit for each member. Every action is cheap, and touches one
# member. As its types are written, a state takes 132 bits.
format: 1
machine: gateway

constants:
  MEMBERS: 6

types:
  Member: int[0, MEMBERS - 1]
  Phase: [offline, trading, halted]
  Session:
    phase: Phase
    open: int[0, 2]
    filled: int[0, 2]
    at_risk: int[0, 200]
    credit: int[0, 200]

state:
  sessions:
    type: array[Session, MEMBERS]
    init: >
      [Session(phase=offline, open=0, filled=0, at_risk=0, credit=200) for i in range(MEMBERS)]

define:
  changed(m, new): "[new if i == m else sessions[i] for i in range(MEMBERS)]"

actions:
  log_on:
    with: {m: Member}
    when: sessions[m].phase == offline
    set:
      sessions: changed(m, replace(sessions[m], phase=trading))
  log_off:
    with: {m: Member}
    when: sessions[m].phase == trading and sessions[m].open == 0
    set:
      sessions: changed(m, replace(sessions[m], phase=offline))
  halt:
    with: {m: Member}
    when: sessions[m].phase == trading
    set:
      sessions: changed(m, replace(sessions[m], phase=halted))
  resume:
    with: {m: Member}
    when: sessions[m].phase == halted
    set:
      sessions: changed(m, replace(sessions[m], phase=trading))
  send:
    with: {m: Member}
    let: {s: "sessions[m]"}
    when: s.phase == trading and s.credit >= 100
    set:
      sessions: >
        changed(m, replace(s, open=s.open + 1, at_risk=s.at_risk + 100, credit=s.credit - 100))
  cancel:
    with: {m: Member}
    let: {s: "sessions[m]"}
    when: s.open > 0
    set:
      sessions: >
        changed(m, replace(s, open=s.open - 1, at_risk=s.at_risk - 100, credit=s.credit + 100))
  fill:
    with: {m: Member}
    let: {s: "sessions[m]"}
    when: s.phase == trading and s.open > 0
    set:
      sessions: changed(m, replace(s, open=s.open - 1, filled=s.filled + 1))
  settle:
    with: {m: Member}
    let: {s: "sessions[m]"}
    when: s.filled > 0
    set:
      sessions: >
        changed(m, replace(s, filled=s.filled - 1, at_risk=s.at_risk - 100, credit=s.credit + 100))

properties:
  credit_is_conserved:
    always: all(s.at_risk + s.credit == 200 for s in sessions)
