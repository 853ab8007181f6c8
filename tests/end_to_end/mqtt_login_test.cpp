// Passwords, TLS, and what --check says of each failure.

#include "tests/end_to_end/mqtt_fixture.hpp"

namespace ch45x::test {
namespace {

class MqttLogin : public Bridged {
protected:
    /// A second listener, which wants the password of `hall`.
    void start_guarded(const std::string& more = "") {
        ASSERT_EQ(run("mosquitto_passwd -c -b passwords hall 'open sesame'").status, 0);
        start_broker(fmt::format("listener {} 127.0.0.1\npassword_file passwords\n{}", port, more));
    }

    void start_with_tls(const std::string& names = "DNS:localhost") {
        const std::string key = "-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes";
        write("names", "subjectAltName=" + names);
        const CommandResult made = run(fmt::format(
            "set -e; for a in ours other; do openssl req -x509 {0} -subj /CN=$a -keyout $a.key -out $a.crt; "
            "done\n"
            "openssl req {0} -subj /CN=broker -keyout broker.key | "
            "openssl x509 -req -CA ours.crt -CAkey ours.key -days 1 -extfile names -out broker.crt",
            key));
        ASSERT_EQ(made.status, 0) << made.err;
        start_guarded("certfile broker.crt\nkeyfile broker.key\n");
    }

    void use(const std::string& url, const std::string& more) {
        write("secret", "open sesame\n");
        write("mqtt.toml", fmt::format("broker = '{}:{}'\nnode = 'hall'\n{}", url, port, more));
    }

    std::string failure(const std::string& url, const std::string& more = "") {
        use(url, more);
        const CommandResult outcome = run("ch45x-mqtt --check --config mqtt.toml");
        EXPECT_EQ(outcome.status, 1) << outcome.out;
        EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
        EXPECT_THAT(outcome.err, Not(HasSubstr("sesame")));
        return outcome.err;
    }

    const std::string login = "username = 'hall'\npassword_file = 'secret'\n";
    const unsigned port = free_port();
};

TEST_F(MqttLogin, APasswordComesByFileOrByCredential) {
    start_guarded();
    use("mqtt://127.0.0.1", login);
    for (const std::string& saved : Strings{"open sesame", "\xef\xbb\xbfopen sesame\r\nmore\r\n"}) {
        write("secret", saved);
        EXPECT_THAT(run("ch45x-mqtt --check --config mqtt.toml").out, HasSubstr("accepts the node \"hall\""));
    }
    use("mqtt://127.0.0.1", "username = 'hall'");
    write("run/ch45x-mqtt.password", "open sesame\n");
    bridge = spawn("env CREDENTIALS_DIRECTORY=run ch45x-mqtt --config mqtt.toml");
    await_status("offline");
    EXPECT_THAT(bridge->err(), Not(HasSubstr("sesame")));
}

TEST_F(MqttLogin, EachFailureNamesItsCure) {
    EXPECT_THAT(failure("mqtt://127.0.0.1"), HasSubstr("refused; start the broker"));
    // The resolver refuses an empty label by itself, and asks no server.
    EXPECT_THAT(failure("mqtt://no..host"), HasSubstr("no such host"));
    start_guarded();
    EXPECT_THAT(failure("mqtt://127.0.0.1"), HasSubstr("add username and password_file"));
    write("wrong", "close sesame\n");
    EXPECT_THAT(failure("mqtt://127.0.0.1", "username = 'hall'\npassword_file = 'wrong'"),
                HasSubstr("wrong username or password"));
    EXPECT_THAT(failure("mqtt://127.0.0.1", "username = 'hall'\npassword_file = 'open sesame'"),
                HasSubstr("give the path of a file"));
    EXPECT_THAT(failure("mqtts://127.0.0.1", login), HasSubstr("use mqtt:// if it has no TLS"));
    broker.process->signal(SIGSTOP);
    EXPECT_THAT(failure("mqtt://127.0.0.1", login), HasSubstr("no answer comes"));
}

TEST_F(MqttLogin, TlsChecksTheAuthorityAndTheName) {
    start_with_tls();
    EXPECT_THAT(failure("mqtts://localhost", login), HasSubstr("not trusted"));
    EXPECT_THAT(failure("mqtts://localhost", login + "ca_file = 'other.crt'"), HasSubstr("not trusted"));
    EXPECT_THAT(failure("mqtts://127.0.0.1", login + "ca_file = 'ours.crt'"),
                HasSubstr("for another name than 127.0.0.1"));
    EXPECT_THAT(failure("mqtts://localhost", login + "ca_file = 'names'"), HasSubstr("no certificate"));
    EXPECT_THAT(failure("mqtts://localhost", login + "ca_file = 'none.crt'"), HasSubstr("check its path"));
    EXPECT_THAT(failure("mqtt://localhost", login), HasSubstr("use mqtts:// if it has TLS"));
}

TEST_F(MqttLogin, ACertificateForAnotherHostIsRefused) {
    start_with_tls("DNS:hub.example");
    EXPECT_THAT(failure("mqtts://localhost", login + "ca_file = 'ours.crt'"),
                HasSubstr("for another name than localhost"));
}

TEST_F(MqttLogin, ItWorksOverTlsAndComesBack) {
    start_daemon(door_file);
    start_with_tls("IP:127.0.0.1");
    use("mqtts://127.0.0.1", login + "ca_file = 'ours.crt'");
    bridge = spawn("ch45x-mqtt --config mqtt.toml");
    await_status("online");
    broker.kill();
    start_guarded("certfile broker.crt\nkeyfile broker.key\n");
    await_status("online");
    send("text", repeated("8", 100000));
    send("text", "HELP");
    EXPECT_TRUE(eventually_shows("76 79 38 73"));
}

// MQTT 3.1.1, section 3.1.2.2: a server answers any other protocol level with the return code 1, and hangs
// up.
TEST_F(MqttLogin, ABrokerThatHasNoMqtt5IsTaken) {
    write("old.py", R"(import socket, sys
server = socket.create_server(("127.0.0.1", int(sys.argv[1])))
print("ready", flush=True)
while True:
    with server.accept()[0] as link:
        level = link.recv(1000).split(b"MQTT")[1][0]
        print(level, flush=True)
        link.send(bytes([0x20, 2, 0, 0 if level == 4 else 1]))
)");
    const auto old = spawn(fmt::format("/usr/bin/python3 old.py {}", port));
    ASSERT_THAT(old->wait_for_lines(1), ElementsAre("ready"));
    use("mqtt://127.0.0.1", "");
    EXPECT_EQ(run("ch45x-mqtt --check --config mqtt.toml").err, "");
    EXPECT_THAT(old->lines(), ElementsAre("ready", "5", "4"));
}

TEST_F(MqttLogin, ACheckLeavesTheRunningBridgeAlone) {
    start_all();
    EXPECT_EQ(run("ch45x-mqtt --check --config=mqtt.toml").status, 0);
    catch_up();
    EXPECT_THAT(hub->payloads(status_topic), ElementsAre("online"));
}

TEST_F(MqttLogin, AWrongFileOrOptionEndsItAtOnce) {
    write("mqtt.toml", "brokr = 'mqtt://localhost'\n");
    const auto outcome = [&](const std::string& arguments) {
        const CommandResult ran = run("ch45x-mqtt " + arguments);
        return fmt::format("{} {}{}", ran.status, ran.out, ran.err);
    };
    EXPECT_EQ(outcome("--config mqtt.toml"),
              "1 ch45x-mqtt: mqtt.toml:1: unknown key \"brokr\"; did you mean \"broker\"?\n");
    EXPECT_THAT(outcome("--config none.toml"),
                testing::StartsWith("1 ch45x-mqtt: none.toml: there is no such file; write one"));
    EXPECT_THAT(outcome("--chek"),
                testing::StartsWith("2 ch45x-mqtt: unknown option \"--chek\"; did you mean \"--check\""));
    EXPECT_THAT(outcome("--config"), testing::StartsWith("2 "));
    EXPECT_THAT(outcome("--help"), AllOf(testing::StartsWith("0 "), HasSubstr("Usage")));
}

}  // namespace
}  // namespace ch45x::test
