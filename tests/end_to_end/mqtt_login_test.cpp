// Tests of passwords, TLS and protocol versions, and of the errors that --check reports.

#include <algorithm>

#include "tests/end_to_end/mqtt_fixture.hpp"

namespace ch45x::test {
namespace {

class MqttLogin : public MqttFixture {
protected:
    /// Starts the broker with a second listener, on `port`, that requires the password of the user `hall`.
    void start_broker_with_login(const std::string& extra_lines = "") {
        ASSERT_EQ(run("mosquitto_passwd -c -b passwords hall 'open sesame'").status, 0);
        start_broker(fmt::format("listener {} 127.0.0.1\npassword_file passwords\n{}", port, extra_lines));
    }

    void start_broker_with_tls(const std::string& names = "DNS:localhost") {
        const std::string key = "-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes";
        write("names", "subjectAltName=" + names);
        const CommandResult result = run(fmt::format(
            "set -e; for a in ours other; do openssl req -x509 {0} -subj /CN=$a -keyout $a.key -out $a.crt; "
            "done\n"
            "openssl req {0} -subj /CN=broker -keyout broker.key | "
            "openssl x509 -req -CA ours.crt -CAkey ours.key -days 1 -extfile names -out broker.crt",
            key));
        ASSERT_EQ(result.status, 0) << result.err;
        start_broker_with_login("certfile broker.crt\nkeyfile broker.key\n");
    }

    /// Starts a broker that sends only its own certificate. `middle.crt` signed that, and `ours.crt` signed
    /// `middle.crt`.
    void start_broker_with_intermediate_authority() {
        start_broker_with_tls();
        write("authority", "basicConstraints=critical,CA:true");
        const CommandResult result = run(R"(set -e
openssl req -new -key other.key -subj /CN=middle | openssl x509 -req -CA ours.crt -CAkey ours.key -extfile authority -out middle.crt
openssl req -new -key broker.key -subj /CN=broker | openssl x509 -req -CA middle.crt -CAkey other.key -extfile names -out broker.crt)");
        ASSERT_EQ(result.status, 0) << result.err;
        broker.kill();
        start_broker_with_login("certfile broker.crt\nkeyfile broker.key\n");
    }

    void write_config(const std::string& url, const std::string& extra_lines) {
        write("secret", "open sesame\n");
        write("mqtt.toml", fmt::format("broker = '{}:{}'\nnode = 'hall'\n{}", url, port, extra_lines));
    }

    std::string check_error(const std::string& url, const std::string& extra_lines = "") {
        write_config(url, extra_lines);
        std::string error = failed_check();
        EXPECT_THAT(error, Not(HasSubstr("sesame")));
        return error;
    }

    /// Runs a Python script in which `server` is a socket that listens on `port`.
    std::unique_ptr<Process> start_python_server(const std::string& script) {
        write("server.py", fmt::format(R"(import signal, socket, struct
server = socket.create_server(("127.0.0.1", {}))
print("ready", flush=True)
{})",
                                       port, script));
        auto server = spawn("/usr/bin/python3 server.py");
        EXPECT_THAT(server->wait_for_lines(1), testing::Contains("ready"));
        return server;
    }

    const std::string login = "username = 'hall'\npassword_file = 'secret'\n";
    const unsigned port = free_port();
};

TEST_F(MqttLogin, ThePasswordIsReadFromAFileOrACredential) {
    start_broker_with_login();
    write_config("mqtt://127.0.0.1", login);
    for (const std::string& saved : Strings{"open sesame", "\xef\xbb\xbfopen sesame\r\nmore\r\n"}) {
        write("secret", saved);
        EXPECT_THAT(run("ch45x-mqtt --check --config mqtt.toml").out, HasSubstr("accepts the node \"hall\""));
    }
    write_config("mqtt://127.0.0.1", "username = 'hall'");
    write("run/ch45x-mqtt.password", "open sesame\n");
    bridge = spawn("env CREDENTIALS_DIRECTORY=run ch45x-mqtt --config mqtt.toml");
    wait_for_status("offline");
    EXPECT_THAT(bridge->err(), Not(HasSubstr("sesame")));
}

TEST_F(MqttLogin, EachFailureSaysHowToFixIt) {
    EXPECT_THAT(check_error("mqtt://127.0.0.1"), HasSubstr("refused; start the broker"));
    // The resolver rejects an empty label without asking a DNS server.
    EXPECT_THAT(check_error("mqtt://no..host"), AllOf(HasSubstr("no such host"), Not(HasSubstr("mdns"))));
    EXPECT_THAT(check_error("mqtt://no..local"), HasSubstr("install libnss-mdns"));
    start_broker_with_login();
    EXPECT_THAT(check_error("mqtt://127.0.0.1"), HasSubstr("add username and password_file"));
    write("wrong", "close sesame\n");
    EXPECT_THAT(check_error("mqtt://127.0.0.1", "username = 'hall'\npassword_file = 'wrong'"),
                HasSubstr("wrong username or password"));
    EXPECT_THAT(check_error("mqtt://127.0.0.1", "username = 'hall'\npassword_file = 'open sesame'"),
                HasSubstr("specify a file whose"));
    EXPECT_THAT(check_error("mqtts://127.0.0.1", login),
                HasSubstr("use mqtt:// if the broker does not use TLS"));
    broker.process->signal(SIGSTOP);
    EXPECT_THAT(check_error("mqtt://127.0.0.1", login), HasSubstr("the connection timed out"));
}

TEST_F(MqttLogin, TlsChecksTheAuthorityAndTheName) {
    start_broker_with_tls();
    EXPECT_THAT(check_error("mqtts://localhost", login), HasSubstr("not trusted"));
    EXPECT_THAT(check_error("mqtts://localhost", login + "ca_file = 'other.crt'"), HasSubstr("not trusted"));
    EXPECT_THAT(check_error("mqtts://127.0.0.1", login + "ca_file = 'ours.crt'"),
                HasSubstr("is not valid for 127.0.0.1"));
    EXPECT_THAT(check_error("mqtts://localhost", login + "ca_file = 'names'"),
                HasSubstr("not a certificate"));
    EXPECT_THAT(check_error("mqtts://localhost", login + "ca_file = 'none.crt'"),
                HasSubstr("check its path"));
    EXPECT_THAT(check_error("mqtt://localhost", login), HasSubstr("use mqtts:// if the broker uses TLS"));
}

TEST_F(MqttLogin, ACertificateForAnotherHostIsRefused) {
    start_broker_with_tls("DNS:hub.example");
    EXPECT_THAT(check_error("mqtts://localhost", login + "ca_file = 'ours.crt'"),
                HasSubstr("is not valid for localhost"));
}

TEST_F(MqttLogin, AnIntermediateAuthorityCanBeTrustedWithoutItsRoot) {
    start_broker_with_intermediate_authority();
    write_config("mqtts://localhost", login + "ca_file = 'middle.crt'");
    EXPECT_EQ(run("ch45x-mqtt --check --config mqtt.toml").err, "");
    EXPECT_THAT(check_error("mqtts://localhost", login + "ca_file = 'ours.crt'"),
                HasSubstr("sends the whole chain"));
}

TEST_F(MqttLogin, WithoutCaFileTheSystemsAuthoritiesAreTrusted) {
    start_broker_with_tls();
    write_config("mqtts://localhost", login);
    const std::string check = " ch45x-mqtt --check --config mqtt.toml";
    EXPECT_EQ(run("cat other.crt ours.crt >bundle && SSL_CERT_FILE=bundle" + check).err, "");
    EXPECT_EQ(
        run("mkdir hashed && cp ours.crt hashed && openssl rehash hashed && SSL_CERT_DIR=hashed" + check).err,
        "");
    EXPECT_THAT(run("SSL_CERT_FILE=none" + check).err,
                HasSubstr("SSL_CERT_FILE names a file that cannot be read"));
    write_config("mqtts://localhost", login + "ca_file = 'other.crt'");
    EXPECT_THAT(run("SSL_CERT_FILE=bundle" + check).err, HasSubstr("not trusted"));
}

TEST_F(MqttLogin, TheSystemsBundleIsEnoughWithoutAHashedFolder) {
    if (run("unshare --mount true").status != 0) {
        GTEST_SKIP() << "this needs a mount namespace";
    }
    start_broker_with_tls();
    write_config("mqtts://localhost", login);
    EXPECT_EQ(run("mkdir certs && cp ours.crt certs/ca-certificates.crt && env -u SSL_CERT_FILE unshare "
                  "--mount sh -c "
                  "'mount --bind certs /etc/ssl/certs && ch45x-mqtt --check --config mqtt.toml'")
                  .err,
              "");
}

// The bridge is stopped while the broker dies, so that it has a key to send when it continues.
TEST_F(MqttLogin, ItConnectsAndReconnectsOverTls) {
    start_daemon(door_panel);
    start_broker_with_tls("IP:127.0.0.1");
    write_config("mqtts://127.0.0.1", login + "ca_file = 'ours.crt'");
    bridge = spawn("ch45x-mqtt --config mqtt.toml");
    wait_for_status("online");
    bridge->signal(SIGSTOP);
    tap_keys("4 2");
    broker.kill();
    bridge->signal(SIGCONT);
    start_broker_with_login("certfile broker.crt\nkeyfile broker.key\n");
    wait_for_status("online");
    bridge->signal(SIGPIPE);
    send("text", repeated("8", 100000));
    send("text", "HELP");
    EXPECT_TRUE(eventually_shows("76 79 38 73"));
}

// The parameter is a Python statement that rejects an MQTT 5 login. Section 3.1.2.2 of MQTT 3.1.1 asks for a
// CONNACK with the return code 1, but not every broker sends it. This one hangs up after the login.
class MqttOldBroker : public MqttLogin, public testing::WithParamInterface<const char*> {};

TEST_P(MqttOldBroker, TheLoginFallsBackToMqtt311) {
    const auto server = start_python_server(fmt::format(R"(
while True:
    with server.accept()[0] as link:
        level = link.recv(1000).split(b"MQTT")[1][0]
        print(level, flush=True)
        if level == 4:
            link.send(bytes([0x20, 2, 0, 0]))
        else:
            {}
)",
                                                        GetParam()));
    write_config("mqtt://127.0.0.1", "");
    EXPECT_THAT(failed_check(), HasSubstr("the broker closes the connection "));
    EXPECT_THAT(server->lines(), ElementsAre("ready", "5", "4"));
}

INSTANTIATE_TEST_SUITE_P(
    Rejections, MqttOldBroker,
    testing::Values("link.send(bytes([0x20, 2, 0, 1]))", "link.send(bytes([0x20, 2, 0, 2]))",
                    "link.send(bytes([0x20, 3, 0, 1, 0]))", "link.close()",
                    "link.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack('ii', 1, 0))"));

// The server rejects MQTT 5, and passes MQTT 3.1.1 on to Mosquitto. That closes the connection at a large
// packet.
TEST_F(MqttLogin, AConfigAtWhichAnOldBrokerHangsUpIsReportedAndLeftOut) {
    start_broker("max_packet_size 1000\n");
    const auto server = start_python_server(fmt::format(R"(
import contextlib, select
while True:
    with server.accept()[0] as link, contextlib.suppress(OSError):
        data = link.recv(1000)
        if data.split(b"MQTT")[1][0] == 4:
            with socket.create_connection(("127.0.0.1", {})) as broker:
                source = link
                while data:
                    (broker if source is link else link).sendall(data)
                    source = select.select([link, broker], [], [])[0][0]
                    data = source.recv(65536)
)",
                                                        broker.port));
    const std::string request = "the connection after the discovery message on " + config_topic;
    EXPECT_THAT(check_error("mqtt://127.0.0.1"), AllOf(HasSubstr(request), HasSubstr("message size limit")));
    start_daemon(door_panel);
    bridge = spawn("ch45x-mqtt --config mqtt.toml");
    wait_for_status("online");
    EXPECT_TRUE(eventually_logs(request)) << bridge->err();
    send("text", "1");
    EXPECT_TRUE(eventually_shows("06 00 00 00"));
}

// MQTT 5, section 3.1.2.11.4: the property 0x27 is the maximum packet size.
TEST_F(MqttLogin, AnMqtt5BrokerGetsTheMaximumPacketSize) {
    const auto server = start_python_server(R"(
with server.accept()[0] as link:
    print(link.recv(1000).hex(" "), flush=True)
    link.send(bytes([0x20, 3, 0, 0, 0]))
)");
    write_config("mqtt://127.0.0.1", "");
    EXPECT_THAT(failed_check(), HasSubstr("the broker closes the connection "));
    EXPECT_THAT(server->lines(), ElementsAre("ready", HasSubstr("27 00 40 00 00")));
}

// Linux ignores new connections while a listener's queue is full, just as a firewall would.
TEST_F(MqttLogin, AHostThatNeverAnswersIsReportedAndDoesNotDelayStopping) {
    const auto server = start_python_server(R"(
server.listen(0)
queued = socket.create_connection(server.getsockname())
print("full", flush=True)
signal.pause()
)");
    ASSERT_THAT(server->wait_for_lines(2), ElementsAre("ready", "full"));
    EXPECT_THAT(check_error("mqtt://127.0.0.1"), HasSubstr("the connection timed out"));

    start_daemon(door_panel);
    bridge = spawn("ch45x-mqtt --config mqtt.toml");
    ASSERT_TRUE(eventually_logs("bridging"));
    const Instant start = Instant::clock::now();
    bridge->signal(SIGTERM);
    EXPECT_EQ(std::exchange(bridge, nullptr)->wait(), 0);
    EXPECT_LT(Instant::clock::now() - start, 3s);
}

TEST_F(MqttLogin, ACheckDoesNotDisconnectTheRunningBridge) {
    start_all();
    EXPECT_EQ(run("ch45x-mqtt --check --config=mqtt.toml").status, 0);
    wait_until_processed();
    EXPECT_THAT(observer->payloads(status_topic), ElementsAre("online"));
    EXPECT_THAT(observer->payloads(config_topic),
                testing::Each(testing::StartsWith(retained().at(config_topic))));
}

TEST_F(MqttLogin, AnInvalidFileOrOptionIsFatal) {
    write("mqtt.toml", "brokr = 'mqtt://localhost'\n");
    const auto outcome = [&](const std::string& arguments) {
        const CommandResult result = run("ch45x-mqtt " + arguments);
        return fmt::format("{} {}{}", result.status, result.out, result.err);
    };
    EXPECT_EQ(outcome("--config mqtt.toml"),
              "1 ch45x-mqtt: mqtt.toml:1: unknown key \"brokr\"; did you mean \"broker\"?\n");
    EXPECT_THAT(outcome("--config none.toml"),
                testing::StartsWith("1 ch45x-mqtt: none.toml: there is no such file; create it"));
    EXPECT_THAT(outcome("--chek"),
                testing::StartsWith("2 ch45x-mqtt: unknown option \"--chek\"; did you mean \"--check\""));
    EXPECT_THAT(outcome("--config"), testing::StartsWith("2 "));
    EXPECT_THAT(outcome("--help"), AllOf(testing::StartsWith("0 "), HasSubstr("Usage")));
}

}  // namespace
}  // namespace ch45x::test
