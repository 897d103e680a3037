#pragma once

#include "lesson/page_writer.hpp"

namespace femsteps {

/// A page that has not been built yet.
struct PageEntry {
    /// With `item` and `part`, it finds the same page again after the model has changed.
    std::string_view kind{};
    void (*write)(PageWriter& w, int item, int part) = nullptr;
    int item = 0;
    int part = 0;
    /// The element that it is about, or -1.
    int element = -1;
};

struct Section {
    std::string title{};
    /// Never empty: a section that a fault spoils has one page, which shows the fault.
    std::vector<PageEntry> pages{};
    bool spoiled = false;
};

struct Position {
    int section = 0;
    int page = 0;

    auto operator<=>(const Position&) const = default;
};

/// The seven steps of the finite element method, or the weighted-residual methods side by side.
enum class View : std::uint8_t { Steps, Comparison };

/// A problem as sections of pages. A page is built when it is asked for.
class Lesson {
public:
    /// A problem without a mesh has only the comparison.
    explicit Lesson(Model model, View view = View::Steps);

    [[nodiscard]] View view() const { return view_; }
    /// Why the spoiled sections are spoiled.
    [[nodiscard]] std::optional<Error> fault() const;

    [[nodiscard]] const std::vector<Section>& sections() const { return sections_; }
    [[nodiscard]] const PageEntry& entry(Position at) const { return sections_[at.section].pages[at.page]; }
    [[nodiscard]] Page page(Position at, const PageOptions& options = {}) const;
    /// The position in this lesson that is most like `at` in `other`.
    [[nodiscard]] Position matching(const Lesson& other, Position at) const;
    [[nodiscard]] const std::shared_ptr<const Quantities>& quantities() const { return quantities_; }
    [[nodiscard]] const Model& model() const { return quantities_->model(); }

private:
    std::shared_ptr<const Quantities> quantities_;
    View view_;
    std::vector<Section> sections_;
};

/// Place, cause and remedy, as blocks of a page.
std::vector<Block> faultBlocks(const Error& error);

} // namespace femsteps
