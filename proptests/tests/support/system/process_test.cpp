#include "tools/support/system/process.hpp"

#include <csignal>
#include <fstream>
#include <thread>

#include <gmock/gmock.h>

#include "proptests/tests/helpers/scratch_folder.hpp"
#include "proptests/tests/support/system/forked.hpp"

namespace starmerge {
namespace {

using End = Finished::End;

Finished shell(const std::string& script, const std::string& input = "", double seconds = 60) {
  return run_command({"sh", "-c", script}, input, seconds);
}

/// Waits a little, since a killed process takes a moment to go.
bool is_gone(const std::string& id) {
  for (int tries = 0; tries < 500; ++tries) {
    std::string state;
    std::ifstream("/proc/" + id + "/stat") >> state >> state >> state;
    if (state.empty() || state == "Z") return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

TEST(Processes, ExchangeMoreThanAPipeHolds) {
  const std::string text(1'000'000, 'x');
  EXPECT_TRUE(shell("cat", text).out == text);
  EXPECT_EQ(shell("cat >&2; printf end >&2", text).err, text.substr(0, 1997) + "end");
}

TEST(Processes, NeedNotReadTheirInput) {
  const Finished run = shell("exec <&-; sleep 0.1; exit 3", std::string(1'000'000, 'x'));
  EXPECT_EQ(run.end, End::exited);
  EXPECT_EQ(run.code, 3);
}

TEST(Processes, TellHowTheyEnded) {
  EXPECT_EQ(shell("kill -TERM $$").end, End::signalled);
  EXPECT_EQ(shell("kill -TERM $$").code, SIGTERM);
  EXPECT_EQ(shell("yes").end, End::flooded);
  EXPECT_EQ(shell("sleep 60", "", 0.05).end, End::timed_out);
}

TEST(Processes, LeaveNoChildBehind) {
  const std::string child = shell("sleep 60 & printf $!").out;
  ASSERT_FALSE(child.empty());
  EXPECT_TRUE(is_gone(child));
}

TEST(Processes, TakeTheirDaemonsAlongAtATimeOut) {
  const std::string daemon = shell("(setsid sleep 60 & printf $!); sleep 60", "", 1).out;
  ASSERT_FALSE(daemon.empty());
  EXPECT_TRUE(is_gone(daemon));
}

TEST(Processes, DoNotDependOnWhatWeInherited) {
  EXPECT_EQ(0, status_of_child([] {
              sigset_t blocked;
              sigfillset(&blocked);
              sigprocmask(SIG_SETMASK, &blocked, nullptr);
              for (const int signal : {SIGCHLD, SIGTERM}) std::signal(signal, SIG_IGN);
              close(STDIN_FILENO);
              return shell("exit $(cat)", "7").code == 7 &&
                     shell("kill -TERM $$").end == End::signalled;
            }));
}

TEST(Conversations, GoLineByLineUntilTheCommandLeaves) {
  Conversation echo({"sh", "-c", "read a; echo $$ $a; read a; echo $$ $a; read a; exit 2"});
  const Finished first = echo.ask("one\n", 60);
  EXPECT_EQ(first.end, End::answered);
  EXPECT_EQ(echo.ask("two\n", 60).out, first.out.substr(0, first.out.find(' ')) + " two\n");
  EXPECT_EQ(echo.ask("three\n", 60).end, End::left_early);
  const std::string line = std::string(1'000'000, 'x') + "\n";
  EXPECT_TRUE(Conversation({"cat"}).ask(line, 60).out == line);
}

TEST(Processes, EndWithASignalThatEndsUsUnlessItIsIgnored) {
  const ScratchFolder folder;
  const auto hang_up = [&](void (*disposition)(int), const std::string& then) {
    return status_of_child([&] {
      std::signal(SIGHUP, disposition);
      const std::string file = folder.path() / "id";
      return shell("printf $$ >'" + file + "'; kill -HUP $PPID; " + then).code == 7;
    });
  };
  EXPECT_TRUE(testing::KilledBySignal(SIGHUP)(hang_up(SIG_DFL, "exec sleep 60")));
  EXPECT_TRUE(is_gone(folder.read("id")));
  EXPECT_EQ(hang_up(SIG_IGN, "exit 7"), 0);
}

}  // namespace
}  // namespace starmerge
