import type { Lesson } from "../lesson.ts";
import { alhojilan } from "./alhojilan.ts";
import { asai } from "./asai.ts";
import { beynIsaakKruse } from "./beyn-isaak-kruse.ts";
import { chaparro } from "./chaparro.ts";
import { chinemerem } from "./chinemerem.ts";
import { dangerfield } from "./dangerfield.ts";
import { fosterJelincic } from "./foster-jelincic.ts";
import { gilsingShardlow } from "./gilsing-shardlow.ts";
import { haghighi } from "./haghighi.ts";
import { jelincicFosterKidger } from "./jelincic-foster-kidger.ts";
import { jentzenKloeden } from "./jentzen-kloeden.ts";
import { kellyLord } from "./kelly-lord.ts";
import { kloedenNeuenkirch } from "./kloeden-neuenkirch.ts";
import { lamba } from "./lamba.ts";
import { lambaStuart } from "./lamba-stuart.ts";
import { lordPowellShardlow } from "./lord-powell-shardlow.ts";
import { roessler } from "./roessler.ts";
import { roman } from "./roman.ts";
import { wangCaoHanKloeden } from "./wang-cao-han-kloeden.ts";
import { zhangMa } from "./zhang-ma.ts";
import { zhaoWangZhang } from "./zhao-wang-zhang.ts";

export const PAPER_LESSONS: readonly Lesson[] = [
  kellyLord,
  fosterJelincic,
  lamba,
  chinemerem,
  lambaStuart,
  gilsingShardlow,
  lordPowellShardlow,
  haghighi,
  beynIsaakKruse,
  zhangMa,
  zhaoWangZhang,
  dangerfield,
  kloedenNeuenkirch,
  jelincicFosterKidger,
  chaparro,
  asai,
  alhojilan,
  wangCaoHanKloeden,
  jentzenKloeden,
  roman,
  roessler,
];
