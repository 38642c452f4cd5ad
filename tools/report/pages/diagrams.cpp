#include "tools/report/pages/diagrams.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "model/refusal.hpp"
#include "tools/support/system/process.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

// Nodes and edges together. Larger graphs cannot be read, and take `dot` long.
constexpr std::size_t max_graph_parts = 120;
constexpr std::size_t max_page_parts = 2500;

// Escaped text has no control character, so none can pass for a placeholder.
constexpr char drawing_fence = '\x01';
constexpr char label_fence = '@';

// Replaces each number between two fences by that entry of `parts`.
std::string with_parts(std::string_view text, char fence, const std::vector<std::string>& parts) {
  std::string result;
  for (std::size_t start = 0; (start = text.find(fence)) != std::string_view::npos;) {
    const std::size_t end = text.find(fence, start + 1);
    if (end == std::string_view::npos) break;
    std::size_t index = parts.size();
    std::from_chars(&text[start + 1], &text[end], index);
    result += text.substr(0, start);
    if (index < parts.size()) result += parts[index];
    text.remove_prefix(end + 1);
  }
  return result += text;
}

std::string label_of(const Graph::Node& node) {
  const std::string name = printable(shortened(node.label, 32));
  return node.mark == Mark::none ? name : fmt::format("{} {}", sign_of(node.mark), name);
}

// The labels are numbered: those of the nodes, then those of the edges.
std::string dot_of(const Graph& graph) {
  std::string dot =
      "digraph { rankdir=LR; bgcolor=transparent; ranksep=.36; nodesep=.12; pad=.04;\n"
      "node [shape=box, style=rounded, fixedsize=true, height=.34, fontsize=12];\n"
      "edge [arrowsize=.6, fontsize=12];\n";
  std::size_t number = 0;
  for (const auto& node : graph.nodes) {
    const double inches = .25 + .101 * static_cast<double>(display_width(label_of(node)));
    dot += fmt::format("{0} [label=\"@{0}@\", width={1:.2f}, class=\"{2}{3}\"];\n", number++,
                       inches, name_of(node.mark), node.is_root ? " root" : "");
  }
  for (const auto& [from, to, mark] : graph.edges) {
    const std::string label = mark == Mark::none ? "" : fmt::format("@{}@", number);
    dot += fmt::format("{} -> {} [label=\"{}\", class=\"{}\"];\n", from, to, label, name_of(mark));
    ++number;
  }
  return dot + "}\n";
}

void erase_spans(std::string& text, std::string_view open, std::string_view close) {
  for (std::size_t start = 0; (start = text.find(open, start)) != std::string::npos;) {
    const std::size_t end = text.find(close, start + open.size());
    if (end == std::string::npos) return;
    text.erase(start, end + close.size() - start);
  }
}

// Takes the next drawing off `output`, and makes it fit to stand in a page.
std::optional<std::string> take_svg(std::string_view& output, const Graph& graph) {
  const std::size_t start = output.find("<svg");
  const std::size_t end = output.find("</svg>", start);
  if (end == std::string_view::npos) return std::nullopt;
  std::string svg(output.substr(start + 4, end - start - 4));
  output.remove_prefix(end);
  erase_spans(svg, "<!--", "-->\n");
  erase_spans(svg, "<title>", "</title>\n");
  // A page must not repeat an id, and HTML knows the namespaces.
  for (const char* attribute : {" id=\"", " xmlns=\"", " xmlns:xlink=\""}) {
    erase_spans(svg, attribute, "\"");
  }
  // One unit to a pixel, like the text around it.
  for (std::size_t unit = 0; (unit = svg.find("pt\"")) < svg.find('>');) svg.erase(unit, 2);

  std::vector<std::string> labels;
  labels.reserve(graph.nodes.size() + graph.edges.size());
  for (const auto& node : graph.nodes) labels.push_back(escape_markup(label_of(node)));
  for (const auto& edge : graph.edges) labels.emplace_back(sign_of(edge.mark));
  return "<figure><svg role='img' aria-label='Diagram of the list below'" +
         with_parts(svg, label_fence, labels) + "</svg></figure>\n";
}

}  // namespace

std::string run_dot(const std::string& graphs, double seconds) try {
  const Finished run = run_command({"dot", "-Tsvg"}, graphs, seconds);
  return run.end == Finished::End::exited && run.code == 0 ? run.out : "";
} catch (const Refusal&) {
  return "";
}

Html Diagrams::add(Graph graph) {
  const std::size_t parts = graph.nodes.size() + graph.edges.size();
  if (parts == 0) return {};
  if (parts > max_graph_parts) return remark_html("Too large to draw.");
  const auto index = std::ranges::find(graphs_, graph) - graphs_.begin();
  if (index == std::ssize(graphs_)) {
    if (parts_ + parts > max_page_parts) return remark_html("Not drawn: the page is full.");
    parts_ += parts;
    graphs_.push_back(std::move(graph));
  }
  return {fmt::format("{0}{1}{0}", drawing_fence, index)};
}

Html Diagrams::drawn_into(const Html& body) const {
  if (graphs_.empty()) return body;
  std::string dot;
  for (const auto& graph : graphs_) dot += dot_of(graph);
  const std::string output = run_dot(dot);
  std::string_view rest = output;
  std::vector<std::string> drawings;
  for (const auto& graph : graphs_) {
    auto svg = take_svg(rest, graph);
    if (!svg) break;
    drawings.push_back(std::move(*svg));
  }
  Html page{with_parts(body.markup, drawing_fence, drawings)};
  if (drawings.size() < graphs_.size()) {
    page +=
        remark_html("Diagrams are left out: Graphviz's dot is not installed, or did not finish.");
  }
  return page;
}

}  // namespace starmerge
