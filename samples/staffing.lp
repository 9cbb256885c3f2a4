\ Cover four shifts at the least cost. Ann has 12 hours, and Bo works one or two shifts.
Minimize
 cost: 40 ann_mon + 55 ann_tue + 30 ann_wed + 45 bo_mon + 50 bo_tue + 62.5 bo_wed + 70 temp_mon + 70 temp_wed
Subject To
 mon: ann_mon + bo_mon + temp_mon = 2
 tue: ann_tue + bo_tue = 1
 wed: ann_wed + bo_wed + temp_wed >= 1
 ann: 8 ann_mon + 6 ann_tue + 4 ann_wed <= 12
 bo: 1 <= bo_mon + bo_tue + bo_wed <= 2
Binary
 ann_mon ann_tue ann_wed bo_mon bo_tue bo_wed temp_mon temp_wed
End
