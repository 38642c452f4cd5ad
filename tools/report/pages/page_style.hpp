#pragma once

#include <string_view>

namespace starmerge {

/// The style sheet of every page.
inline constexpr std::string_view page_style = R"css(
:root { --ink: #1c2430; --soft: #5b6675; --line: #d5dae1; --paper: #f5f6f8;
  --mono: ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace; }
.offending, .pruned { --mark: #b3261e; --tint: #fde7e4; }
.related, .warning { --mark: #7d5400; --tint: #fff4d1; }
.gained, .holds { --mark: #17692f; --tint: #e2f5e6; }
* { box-sizing: border-box; }
body { max-width: 1180px; margin: 0 auto; padding: 20px 24px 48px; color: var(--ink);
  background: #fff; font: 15px/1.45 system-ui, "Segoe UI", "Liberation Sans", sans-serif;
  overflow-wrap: break-word; }
h1 { font-size: 24px; margin: 0 0 14px; }
h2 { font-size: 19px; margin: 30px 0 10px; }
h3 { font-size: 16px; margin: 20px 0 8px; }
h4 { font-size: 14px; margin: 0 0 6px; }
h3 small, h4 small, summary small { color: var(--soft); font-size: 13px; font-weight: 400; }
p, ul { margin: 6px 0; }
a { color: #1a56a8; }
code, pre, .value, .levels, .evidence { font: 13px/1.5 var(--mono); }
pre { margin: 6px 0; padding: 8px 12px; background: var(--paper); border-radius: 6px;
  white-space: pre-wrap; overflow-wrap: anywhere; max-height: 420px; overflow: auto; }
#doubts > h2 { margin-top: 0; }
summary { cursor: pointer; }
article + article, nav + article { border-top: 2px solid var(--ink); margin-top: 32px; }
details.rest { margin-top: 14px; }
details.rest > summary { font-weight: 700; margin-bottom: 8px; }
.brand { margin: 0; color: var(--soft); font-size: 12px; letter-spacing: .08em;
  text-transform: uppercase; }
.remark, .legend { color: var(--soft); font-size: 13px; }
.sign { color: var(--mark); font-weight: 700; margin-right: .45em; user-select: none; }
.empty { color: #6b7685; font-size: 12px; font-weight: 400; }
.value { white-space: pre-wrap; }
.padded::before, .padded::after { content: '"'; color: var(--soft); }

.box { margin: 10px 0; padding: 8px 14px; border: 1px solid var(--line);
  border-left: 5px solid var(--mark, var(--soft)); border-radius: 6px; }
.box > .law { font-size: 16px; }
.box > details { border-top: 1px solid var(--line); padding: 4px 0; font-size: 14px; }
.law code { font-weight: 700; padding: 1px 6px; border-radius: 4px; color: var(--mark);
  background: var(--tint); }
.evidence, .levels { list-style: none; padding: 0; }
.evidence { margin: 2px 0 8px 14px; }
.evidence li { white-space: pre-wrap; }
.levels { margin: 4px 0 8px; font-size: 12px; color: var(--soft); }
.levels li:not(.plain) { color: var(--mark); font-weight: 700; }
.levels li.pruned span + span { text-decoration: line-through; font-weight: 400; }
.legend span[class] > span { margin-right: .3em; }
.legend > span { padding: 1px 6px; color: var(--ink); }

.tiles, .pair { display: flex; flex-wrap: wrap; gap: 10px; margin: 10px 0; }
.tile { flex: 1 1 150px; padding: 8px 14px; border: 1px solid var(--mark, var(--line));
  border-radius: 6px; background: var(--tint, var(--paper)); color: var(--soft);
  text-decoration: none; font-size: 13px; }
.tile b { display: block; font-size: 21px; color: var(--mark, var(--ink)); }
.panel { flex: 1 1 auto; min-width: min(100%, max(300px, 50% - 5px)); max-width: 100%;
  padding: 8px 12px; border: 1px solid var(--line); border-radius: 6px; }
.three > .panel { min-width: min(100%, 300px); }
.panel .remark, .panel .levels, .panel h4, figure { contain: inline-size; }

.scroll { overflow-x: auto; }
section > .scroll { margin-top: 12px; }
table { border-collapse: collapse; margin: 4px 0; font-size: 14px; }
th, td { padding: 2px 12px; border-bottom: 1px solid var(--line); text-align: left;
  vertical-align: top; max-width: 520px; }
th { background: var(--paper); font-size: 13px; }
th.key > bdi { text-decoration: underline; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.position { color: var(--soft); font-size: 12px; font-weight: 400; padding: 3px 6px; }
.rows th, .rows td { max-width: 300px; }
:is(td, th, .legend > span):is(.offending, .related), tr:is(.offending, .related) {
  background: var(--tint); outline-offset: -2px; }
:is(td, th, tr, .legend > span).offending { outline: 2px solid var(--mark); }
:is(td, th, tr, .legend > span).related { outline: 1px dashed var(--mark); }
td.offending .value { font-weight: 700; }
td.holds { color: var(--mark); font-weight: 700; }
.laws td, nav td { max-width: none; }
.laws td:not(.wide) { white-space: nowrap; }

figure { margin: 0; }
svg { display: block; max-width: 100%; height: auto; }
svg text { font: 12px var(--mono); fill: var(--ink); white-space: pre; }
svg .node path, svg .node polygon { fill: var(--tint, #fff); stroke: var(--mark, var(--soft)); }
svg .root path, svg .root polygon { fill: var(--tint, #e4ebf5); }
svg .edge path { stroke: var(--mark, var(--soft)); }
svg .edge polygon { stroke: var(--mark, var(--soft)); fill: var(--mark, var(--soft)); }
svg .edge text { fill: var(--mark); font-weight: 700; }
svg :is(.offending, .gained, .related) path { stroke-width: 2; }
svg .related path { stroke-dasharray: 4 2; }
)css";

}  // namespace starmerge
