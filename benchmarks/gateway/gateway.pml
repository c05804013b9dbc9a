/* gateway.yaml, written directly in Promela. One d_step for each action and member. */
#define OFFLINE 0
#define TRADING 1
#define HALTED 2

typedef Session { unsigned phase : 2; unsigned open : 2; unsigned filled : 2; byte at_risk; byte credit = 200 }
Session s[6];

#define KEPT(m) s[m].at_risk + s[m].credit == 200
#define RELEASE(m) s[m].at_risk = s[m].at_risk - 100; s[m].credit = s[m].credit + 100; assert(KEPT(m))
#define MEMBER(m) \
  :: d_step { s[m].phase == OFFLINE -> s[m].phase = TRADING } \
  :: d_step { s[m].phase == TRADING && s[m].open == 0 -> s[m].phase = OFFLINE } \
  :: d_step { s[m].phase == TRADING -> s[m].phase = HALTED } \
  :: d_step { s[m].phase == HALTED -> s[m].phase = TRADING } \
  :: d_step { s[m].phase == TRADING && s[m].credit >= 100 -> s[m].open++; \
              s[m].at_risk = s[m].at_risk + 100; s[m].credit = s[m].credit - 100; assert(KEPT(m)) } \
  :: d_step { s[m].open > 0 -> s[m].open--; RELEASE(m) } \
  :: d_step { s[m].phase == TRADING && s[m].open > 0 -> s[m].open--; s[m].filled++ } \
  :: d_step { s[m].filled > 0 -> s[m].filled--; RELEASE(m) }

active proctype gateway() {
  do
  MEMBER(0) MEMBER(1) MEMBER(2) MEMBER(3) MEMBER(4) MEMBER(5)
  od
}
