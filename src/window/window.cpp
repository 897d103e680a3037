#include "window/window.hpp"

#include "base/text.hpp"
#include "window/screen.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <fmt/core.h>
#include <stb_image_write.h>

#include "workbench/user_files.hpp"
#include <utility>

namespace femsteps {
namespace {

/// ImGui needs a few frames to settle after an event.
constexpr int framesPerEvent = 3;
constexpr double secondsBetweenFileChecks = 0.25;

struct Events {
    int framesDue = framesPerEvent;
    std::vector<KeyPress> keys{};
    std::string dropped{};
    bool closes = false;
};

Events& wake(GLFWwindow* window) {
    Events& events = *static_cast<Events*>(glfwGetWindowUserPointer(window));
    events.framesDue = framesPerEvent;
    return events;
}

/// The window with its OpenGL context and ImGui.
class Surface {
public:
    Surface(int width, int height, Events& events) : window_(create(width, height)) {
        glfwMakeContextCurrent(window_);
        glfwSwapInterval(1);
        glfwSetWindowSizeLimits(window_, 640, 400, GLFW_DONT_CARE, GLFW_DONT_CARE);
        glfwSetWindowUserPointer(window_, &events);
        listen();
        ImGui::CreateContext();
        ImGui::GetIO().IniFilename = nullptr;
        ImGui_ImplGlfw_InitForOpenGL(window_, true);
        ImGui_ImplOpenGL3_Init("#version 330 core");
        ImGui_ImplOpenGL3_NewFrame();
    }

    ~Surface() {
        ImGui_ImplOpenGL3_Shutdown();
        ImGui_ImplGlfw_Shutdown();
        ImGui::DestroyContext();
        glfwTerminate();
    }

    Surface(const Surface&) = delete;
    Surface(Surface&&) = delete;
    Surface& operator=(const Surface&) = delete;
    Surface& operator=(Surface&&) = delete;

    [[nodiscard]] GLFWwindow* window() const { return window_; }

    /// The text grows with the window, so that a page that fits 1280 by 720 fits any larger one.
    [[nodiscard]] double em() const {
        int width = 0;
        int height = 0;
        glfwGetWindowSize(window_, &width, &height);
        return std::max(12.0, 17 * std::min(width / 1280.0, height / 720.0));
    }

    void setFullScreen(bool on) const {
        GLFWmonitor* monitor = glfwGetPrimaryMonitor();
        if (monitor != nullptr && on != (glfwGetWindowMonitor(window_) != nullptr)) {
            const GLFWvidmode& mode = *glfwGetVideoMode(monitor);
            glfwSetWindowMonitor(window_, on ? monitor : nullptr, 60, 60, on ? mode.width : 1280,
                                 on ? mode.height : 720, mode.refreshRate);
        }
    }

    void saveScreenshot(const std::string& path) const {
        int width = 0;
        int height = 0;
        glfwGetFramebufferSize(window_, &width, &height);
        std::vector<unsigned char> pixels(3UL * width * height);
        glPixelStorei(GL_PACK_ALIGNMENT, 1);
        glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels.data());
        stbi_flip_vertically_on_write(1);
        if (stbi_write_png(path.c_str(), width, height, 3, pixels.data(), 3 * width) == 0) {
            throw Error({path}, "the screenshot cannot be written",
                        "Check that its folder exists and can be written to.");
        }
    }

private:
    static GLFWwindow* create(int width, int height) {
        GLFWwindow* window = nullptr;
        if (glfwInit() == GLFW_TRUE) {
            glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
            glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
            glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
            window = glfwCreateWindow(width, height, "femsteps", nullptr, nullptr);
        }
        if (window == nullptr) {
            const char* reason = nullptr;
            glfwGetError(&reason);
            throw Error(fmt::format("no window with OpenGL 3.3 can be opened ({})",
                                    reason == nullptr ? "no reason is given" : reason),
                        "femsteps steps FILE prints the same pages in the terminal.");
        }
        return window;
    }

    /// ImGui calls these after its own.
    void listen() const {
        glfwSetKeyCallback(window_, [](GLFWwindow* window, int key, int, int action, int modifiers) {
            if (Events& events = wake(window); action != GLFW_RELEASE) {
                events.keys.push_back(
                    {key, (modifiers & GLFW_MOD_CONTROL) != 0, (modifiers & GLFW_MOD_SHIFT) != 0});
            }
        });
        glfwSetDropCallback(
            window_, [](GLFWwindow* window, int, const char** paths) { wake(window).dropped = *paths; });
        glfwSetWindowCloseCallback(window_, [](GLFWwindow* window) { wake(window).closes = true; });
        glfwSetCursorPosCallback(window_, [](GLFWwindow* window, double, double) { wake(window); });
        glfwSetMouseButtonCallback(window_, [](GLFWwindow* window, int, int, int) { wake(window); });
        glfwSetScrollCallback(window_, [](GLFWwindow* window, double, double) { wake(window); });
        glfwSetCursorEnterCallback(window_, [](GLFWwindow* window, int) { wake(window); });
        glfwSetFramebufferSizeCallback(window_, [](GLFWwindow* window, int, int) { wake(window); });
        glfwSetWindowRefreshCallback(window_, [](GLFWwindow* window) { wake(window); });
    }

    GLFWwindow* window_;
};

void passOn(Events& events, Screen& screen) {
    if (!events.dropped.empty()) {
        screen.open(std::exchange(events.dropped, ""));
    }
    if (std::exchange(events.closes, false)) {
        screen.quit();
    }
}

void render(const Surface& surface) {
    int width = 0;
    int height = 0;
    glfwGetFramebufferSize(surface.window(), &width, &height);
    ImGui::Render();
    glViewport(0, 0, width, height);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void goToRequestedPage(Workbench& bench, const WindowRequest& request) {
    if (request.compares) {
        bench.setView(View::Comparison);
    }
    if (!request.lab.empty()) {
        bench.openLab(request.lab);
    }
    const Position wanted{request.step > 0 ? request.step - 1 : bench.position().section,
                          std::max(request.page, 1) - 1};
    bench.goTo(wanted);
    if (bench.lesson() == nullptr || bench.position() == wanted ||
        bench.lesson()->sections()[bench.position().section].spoiled) {
        return;
    }
    if (bench.position().section != wanted.section) {
        throw Error(fmt::format("there is no step {}", request.step),
                    fmt::format("Give --step from 1 to {}.", bench.lesson()->sections().size()));
    }
    throw Error(fmt::format("step {} has no page {}", wanted.section + 1, request.page),
                fmt::format("It has {}.", counted(bench.pageCount(), "page")));
}

} // namespace

void runWindow(const WindowRequest& request) {
    Workbench bench;
    bench.setFormat(request.format);
    // A page that is asked for by number must be there before the window opens.
    const bool opensAtStart = request.screenshot.empty() && request.step + request.page == 0 &&
                              !request.compares && request.lab.empty();
    bench.setBackground(opensAtStart);
    bench.open(request.file, request.settings);
    goToRequestedPage(bench, request);
    bench.setBackground(true);
    Events events;
    const Surface surface(request.width, request.height, events);
    ImGui::GetIO().ConfigFlags |= request.screenshot.empty() ? 0 : ImGuiConfigFlags_NoMouse;
    Painter painter;
    Screen screen(bench);
    if (request.screenshot.empty()) {
        addRecentFile(request.file);
        screen.offerLostWork();
    }
    std::string title;
    double themedFor = 0;
    for (int frame = 1; !screen.quits();) {
        events.framesDue > 0 ? glfwPollEvents() : glfwWaitEventsTimeout(secondsBetweenFileChecks);
        passOn(events, screen);
        events.framesDue = bench.catchUp() ? framesPerEvent : events.framesDue;
        if (events.framesDue == 0) {
            continue;
        }
        const double em = surface.em() * screen.zoom();
        if (std::exchange(themedFor, em) != em) {
            applyTheme(em, Palette::Light);
        }
        painter.begin(em);
        ImGui_ImplOpenGL3_NewFrame();
        ImGui_ImplGlfw_NewFrame();
        ImGui::NewFrame();
        const bool moves = screen.draw(painter, request.screenshot.empty() ? glfwGetTime() : 0,
                                       std::exchange(events.keys, {}));
        events.framesDue = moves ? framesPerEvent : events.framesDue - 1;
        render(surface);
        if (!request.screenshot.empty() && frame++ == 2) {
            surface.saveScreenshot(request.screenshot);
            break;
        }
        glfwSwapBuffers(surface.window());
        if (std::exchange(title, screen.windowTitle()) != title) {
            glfwSetWindowTitle(surface.window(), title.c_str());
        }
        surface.setFullScreen(screen.wantsFullScreen());
    }
    if (const std::optional<Error> error = bench.error(); error && !request.screenshot.empty()) {
        throw Error(*error);
    }
}

} // namespace femsteps
