// Tests with brokers that refuse something, or that speak only MQTT 3.1.1.

#include "tests/end_to_end/mqtt_fixture.hpp"

namespace ch45x::test {
namespace {

class MqttBroker : public MqttFixture {
protected:
    void start_with_access_list(const std::string& lines) {
        write("access", lines);
        start_daemon(door_panel);
        start_broker("acl_file access\n");
        start_bridge();
    }

    void start_with_nats(const std::string& settings = "") {
        start_daemon(door_panel);
        broker.start_nats(settings);
        observer.emplace(broker.port, Strings{"#"});
        start_bridge();
    }

    const std::string discovery_message = "the discovery message on " + config_topic;
};

TEST_F(MqttBroker, TheAccessListOfTheManualIsEnough) {
    start_with_access_list(
        "topic ch45x/hall/#\ntopic homeassistant/device/#\ntopic read homeassistant/status\n");
    wait_for_status("online");
    EXPECT_EQ(run("ch45x-mqtt --check --config mqtt.toml").err, "");
    EXPECT_EQ(count_in_log("rejects", *bridge), 0);
}

TEST_F(MqttBroker, RefusedDiscoveryIsLoggedOnceAndCommandsStillWork) {
    start_with_access_list("topic ch45x/hall/#\ntopic homeassistant/status\n");
    wait_for_status("online");
    observer->publish("homeassistant/status", "online");
    observer->payloads(status_topic, 2);
    EXPECT_EQ(count_in_log("the broker rejects " + discovery_message, *bridge), 1) << bridge->err();
    EXPECT_THAT(failed_check(), AllOf(HasSubstr(discovery_message), HasSubstr("not authorized"),
                                      HasSubstr("read and write ch45x/hall/# and homeassistant/device/#")));
    send("text", "1");
    EXPECT_TRUE(eventually_shows("06 00 00 00"));
}

TEST_F(MqttBroker, ARefusedStatusIsReported) {
    start_with_access_list("topic homeassistant/#\n");
    EXPECT_TRUE(eventually_logs("the broker rejects the message on " + status_topic));
    EXPECT_THAT(failed_check(), HasSubstr("the broker rejects the message on ch45x/hall/ping"));
}

TEST_F(MqttBroker, TheCheckNoticesThatCommandsCannotArrive) {
    start_with_access_list("topic homeassistant/#\ntopic write ch45x/#\n");
    EXPECT_THAT(failed_check(), HasSubstr("does not deliver the message on ch45x/hall/ping"));
}

TEST_F(MqttBroker, TheCheckLeavesNothingAndCreatesNoEntity) {
    start_daemon(door_panel);
    start_broker();
    write("mqtt.toml", broker.line() + "node = 'hall'\n");
    EXPECT_EQ(run("ch45x-mqtt --check --config mqtt.toml").err, "");
    EXPECT_THAT(retained(), IsEmpty());
    EXPECT_EQ(json::parse(observer->payloads(config_topic, 1).at(0)).at("components"), json::object());
}

TEST_F(MqttBroker, ABrokerWithoutRetainedMessagesIsReported) {
    start_broker("retain_available false\n");
    start_bridge();
    EXPECT_TRUE(eventually_logs("the broker rejects retained messages"));
    EXPECT_THAT(failed_check(), HasSubstr("the broker rejects retained messages"));
}

TEST_F(MqttBroker, ABrokerWithoutQos1Works) {
    start_daemon(door_panel);
    start_broker("max_qos 0\n");
    start_bridge();
    wait_for_status("online");
    EXPECT_TRUE(retained().contains(config_topic));
    EXPECT_EQ(run("ch45x-mqtt --check --config mqtt.toml").err, "");
}

// The parameter is a setting of Mosquitto. A config without keys would be within the limit.
class MqttSizeLimit : public MqttBroker, public testing::WithParamInterface<const char*> {};

TEST_P(MqttSizeLimit, AConfigThatIsTooLargeIsReported) {
    start_daemon(door_panel);
    start_broker(GetParam() + std::string(" 2500\n"));
    start_bridge();
    wait_for_status("online");
    // The bridge sends what is pending before it logs a refusal, so the status can arrive first.
    EXPECT_TRUE(eventually_logs(discovery_message)) << bridge->err();
    EXPECT_THAT(bridge->err(), HasSubstr("message size limit"));
    EXPECT_THAT(failed_check(), AllOf(HasSubstr(discovery_message), HasSubstr("message size limit")));
    reload_with(ch455);
    EXPECT_EQ(run("ch45x-mqtt --check --config mqtt.toml").err, "");
}

INSTANTIATE_TEST_SUITE_P(Settings, MqttSizeLimit, testing::Values("max_packet_size", "message_size_limit"));

TEST_F(MqttBroker, EverythingWorksWithMqtt311) {
    start_with_nats();
    wait_for_status("online");
    EXPECT_EQ(run("ch45x-mqtt --check --config mqtt.toml").err, "");
    EXPECT_THAT(run("ch45x-mqtt --config mqtt.toml").err, HasSubstr("already uses the node"));
    send("text", "HELP");
    EXPECT_EQ(observer->wait_for_payload(front_topic + "text", "HELP"), "HELP");
    tap_keys("ok");
    EXPECT_THAT(observer->payloads(front_topic + "key/ok", 1).at(0), HasSubstr("press"));

    kill_bridge();
    reload_with(ch455);
    start_bridge();
    wait_for_status("online");
    EXPECT_TRUE(eventually_shows("76 79 38 73"));
    EXPECT_THAT(observer->payloads(config_topic).back(), HasSubstr(R"("key-ok":{"platform":"event"})"));
    EXPECT_EQ(observer->wait_for_payload(front_topic + "led/alarm", ""), "");

    broker.kill();
    broker.start_nats();
    observer.emplace(broker.port, Strings{"#"});
    wait_for_status("online");
    send("led/none", "ON");
    EXPECT_THAT(observer->payloads(front_topic + "error", 1), ElementsAre(HasSubstr("no LED")));
    EXPECT_EQ(count_in_log("rejects", *bridge), 0) << bridge->err();
}

TEST_F(MqttBroker, WithMqtt311ADroppedConfigAndARefusedSubscriptionAreReported) {
    start_with_nats(R"(no_auth_user: a
authorization { users: [{ user: a, password: b, permissions: { publish: { deny: "homeassistant.>" } } }] })");
    EXPECT_TRUE(eventually_logs(discovery_message)) << bridge->err();
    EXPECT_THAT(failed_check(), AllOf(HasSubstr(discovery_message), HasSubstr("access list")));

    broker.kill();
    broker.start_nats(R"(no_auth_user: a
authorization { users: [{ user: a, password: b, permissions: { subscribe: { deny: "homeassistant.status" } } }] })");
    EXPECT_TRUE(eventually_logs("the broker rejects the subscription to homeassistant/status: "))
        << bridge->err();
    EXPECT_THAT(failed_check(), HasSubstr("the broker rejects the subscription to homeassistant/status: "));
}

}  // namespace
}  // namespace ch45x::test
