# Allocation for six claims or more, where the contract of `allocate` takes minutes to prove.
#
# `allocate_by_priority` gives what `allocate` gives, from the same definitions. It is arranged so
# that priority and rounding are proved apart, and promises nothing about rounding.
format: 1
library: long_queues
imports: [allocation.yaml]

define:
  pro_rata_shares(sizes, quantity):
    is: "[pro_rata(sizes, quantity, i) if sizes[i] > 0 else 0 for i in range(len(sizes))]"
    requires: all(size >= 0 for size in sizes) and (0 <= quantity < sum(sizes) or sum(sizes) == 0)
    ensures: >
      all(0 <= result[i] <= sizes[i] for i in range(len(sizes))) 
      and sum(result) == (quantity if sum(sizes) > 0 else 0)

  allocate_by_priority(sizes, ahead, quantity):
    is: >
      [(sizes[i] if in_full(sizes, ahead, quantity, i) else 0)
       + pro_rata_shares(last_level(sizes, ahead, quantity),
                         left_for_last_level(sizes, ahead, quantity))[i]
       for i in range(len(sizes))]
    requires: quantity >= 0 and is_an_order_of_claims(sizes, ahead)
    ensures: >
      keeps_priority(result, sizes, ahead, quantity)
      and all(result[i] == sizes[i] for i in claimants(sizes) if in_full(sizes, ahead, quantity, i))

  allocate_by_price_and_time(side, prices, sizes, quantity):
    says: What each claim gets where none is level with another.
    is: >
      [max(0, min(sizes[i], quantity - sum(sizes[j] for j in range(len(sizes))
                                           if price_time(side, prices[j], j, prices[i], i))))
       for i in range(len(sizes))]
    requires: quantity >= 0 and len(prices) == len(sizes) and all(size >= 0 for size in sizes)
    ensures: >
      all(0 <= result[i] <= sizes[i] for i in range(len(sizes)))
      and sum(result) == min(quantity, sum(sizes))
