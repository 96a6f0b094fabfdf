/* Keeps a UDP agent on 127.0.0.1 busy with prepared requests, and checks each answer. Linux only.
 *
 *   udp-load run PORT POOL IN_FLIGHT SECONDS VARBINDS
 *   udp-load echo
 *   udp-load answer
 *
 * POOL holds requests, each after its length in two octets. The nth has FIRST_ID + n as its request-id,
 * or in SNMPv3 as its msgID. They go out in turn, round and round; with 0 SECONDS, once each.
 * `run` prints: good answers, bad answers, lost requests, seconds.
 * `echo` prints its port and sends datagrams back as they are, which shows what `run` itself can reach;
 * 0 VARBINDS accepts such echoes.
 * `answer` is an agent that costs next to nothing, for measuring managers: it answers every v2c GET with
 * the Counter32 305419896 for each name. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>

enum { FIRST_ID = 1 << 24, MAX_POOL = 1 << 20, BATCH = 64, MAX_DATAGRAM = 1 << 16, MAX_ANSWERED = 1 << 12 };
enum { SEQUENCE_TAG = 0x30, RESPONSE_TAG = 0xa2, FIRST_EXCEPTION_TAG = 0x80, AUTH_PRIV_FLAGS = 3 };

typedef struct {
  const uint8_t *at, *end;
} Span;

static struct iovec pool[MAX_POOL];
static bool awaited[MAX_POOL];
static size_t pool_size;

static uint8_t inbox[BATCH][MAX_DATAGRAM];
static struct iovec inbox_parts[BATCH];
static struct sockaddr_in senders[BATCH];
static struct mmsghdr received[BATCH];

static void die(const char *what) {
  perror(what);
  exit(1);
}

static double seconds_now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

static void read_pool(const char *path) {
  FILE *file = fopen(path, "rb");
  if (!file) die(path);
  for (uint16_t length; pool_size < MAX_POOL && fread(&length, 2, 1, file) == 1; pool_size++) {
    struct iovec *request = &pool[pool_size];
    request->iov_len = ntohs(length);
    request->iov_base = malloc(request->iov_len);
    if (!request->iov_base || fread(request->iov_base, request->iov_len, 1, file) != 1) die(path);
  }
  fclose(file);
}

static int peek_tag(Span span) { return span.at < span.end ? *span.at : -1; }

/* Takes the next BER element off `span`, and gives its contents; they are empty if it is cut short. */
static Span take(Span *span) {
  const uint8_t *at = span->at, *end = span->end;
  span->at = end;
  if (end - at < 2) return *span;
  size_t length = at[1];
  at += 2;
  if (length & 0x80) {
    size_t count = length & 0x7f;
    for (length = 0; count > 0 && at < end; count--) length = length << 8 | *at++;
  }
  if (length > (size_t)(end - at)) return *span;
  span->at = at + length;
  return (Span){at, at + length};
}

static uint32_t take_number(Span *span) {
  uint32_t number = 0;
  for (Span octets = take(span); octets.at < octets.end; octets.at++) number = number << 8 | *octets.at;
  return number;
}

static bool settle(uint32_t id) {
  uint32_t place = id - FIRST_ID;
  if (place >= pool_size || !awaited[place]) return false;
  awaited[place] = false;
  return true;
}

static bool has_values(Span list, int expected) {
  for (; list.at < list.end; expected--) {
    Span varbind = take(&list);
    take(&varbind);
    if (peek_tag(varbind) < 0 || peek_tag(varbind) >= FIRST_EXCEPTION_TAG) return false;
  }
  return expected == 0;
}

static bool is_good_answer(Span datagram, int varbinds) {
  Span message = take(&datagram);
  if (take_number(&message) == 3) {
    /* The PDU is encrypted. A Report, which is how USM refuses, is not. */
    Span header = take(&message);
    bool is_awaited = settle(take_number(&header));
    take(&header);
    return is_awaited && take_number(&header) == AUTH_PRIV_FLAGS;
  }
  take(&message);
  bool is_response = peek_tag(message) == RESPONSE_TAG;
  Span pdu = take(&message);
  if (!settle(take_number(&pdu))) return false;
  if (varbinds == 0) return true;
  uint32_t error_status = take_number(&pdu);
  take(&pdu);
  return is_response && error_status == 0 && has_values(take(&pdu), varbinds);
}

/* Waits for one datagram, and takes those behind it too. Negative after a time-out. */
static int receive_batch(int fd) {
  for (int i = 0; i < BATCH; i++) {
    inbox_parts[i] = (struct iovec){inbox[i], MAX_DATAGRAM};
    received[i].msg_hdr = (struct msghdr){
        .msg_name = &senders[i], .msg_namelen = sizeof senders[i], .msg_iov = &inbox_parts[i], .msg_iovlen = 1};
  }
  return recvmmsg(fd, received, BATCH, MSG_WAITFORONE, NULL);
}

static int send_requests(int fd, size_t first, int count) {
  struct mmsghdr batch[BATCH];
  for (int i = 0; i < count; i++) {
    size_t place = (first + i) % pool_size;
    awaited[place] = true;
    batch[i].msg_hdr = (struct msghdr){.msg_iov = &pool[place], .msg_iovlen = 1};
  }
  int sent = count > 0 ? sendmmsg(fd, batch, count, 0) : 0;
  if (sent < 0) die("sendmmsg");
  return sent;
}

static int open_socket(int (*attach)(int, const struct sockaddr *, socklen_t), int port, time_t patience) {
  struct sockaddr_in address = {
      .sin_family = AF_INET, .sin_port = htons(port), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
  struct timeval timeout = {.tv_sec = patience};
  int fd = socket(AF_INET, SOCK_DGRAM, 0);
  if (fd < 0 || attach(fd, (struct sockaddr *)&address, sizeof address) < 0) die("socket");
  setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
  return fd;
}

static int connect_to(int fd, const struct sockaddr *to, socklen_t size) { return connect(fd, to, size); }
static int bind_to(int fd, const struct sockaddr *to, socklen_t size) { return bind(fd, to, size); }

static void run(int port, int window, double duration, int varbinds) {
  int fd = open_socket(connect_to, port, 2), in_flight = 0;
  size_t sent = 0, good = 0, bad = 0, lost = 0;
  double start = seconds_now();
  for (;;) {
    size_t allowed = duration == 0 ? pool_size - sent : seconds_now() - start < duration ? BATCH : 0;
    if (allowed == 0 && in_flight == 0) break;
    size_t room = window - in_flight;
    int count = send_requests(fd, sent, room < allowed ? room : allowed);
    sent += count;
    in_flight += count;

    count = receive_batch(fd);
    if (count < 0) {
      lost += in_flight;
      break;
    }
    for (int i = 0; i < count && in_flight > 0; i++, in_flight--) {
      if (is_good_answer((Span){inbox[i], inbox[i] + received[i].msg_len}, varbinds)) good++;
      else bad++;
    }
  }
  printf("%zu %zu %zu %.6f\n", good, bad, lost, seconds_now() - start);
}

/* Begins an element whose length `close_element` fills in. */
static uint8_t *open_element(uint8_t *at, uint8_t tag) {
  at[0] = tag;
  at[1] = 0x82;
  return at + 4;
}

static void close_element(uint8_t *contents, const uint8_t *end) {
  contents[-2] = (end - contents) >> 8;
  contents[-1] = end - contents;
}

/* Copies the next `count` elements of `span`. */
static uint8_t *copy_elements(uint8_t *at, Span *span, int count) {
  const uint8_t *start = span->at;
  while (count-- > 0) take(span);
  return mempcpy(at, start, span->at - start);
}

/* Replaces a GET by its response, and gives that one's size. */
static size_t answer_in_place(uint8_t *datagram, size_t size) {
  static const uint8_t counter[] = {0x41, 4, 0x12, 0x34, 0x56, 0x78};
  static uint8_t request[MAX_ANSWERED];
  if (size > MAX_ANSWERED) return 0;
  memcpy(request, datagram, size);
  Span whole = {request, request + size}, message = take(&whole);
  uint8_t *message_contents = open_element(datagram, SEQUENCE_TAG);
  uint8_t *pdu_contents = open_element(copy_elements(message_contents, &message, 2), RESPONSE_TAG);
  Span pdu = take(&message);
  uint8_t *list_contents = open_element(copy_elements(pdu_contents, &pdu, 3), SEQUENCE_TAG), *at = list_contents;
  for (Span list = take(&pdu); list.at < list.end;) {
    Span varbind = take(&list);
    uint8_t *contents = open_element(at, SEQUENCE_TAG);
    at = mempcpy(copy_elements(contents, &varbind, 1), counter, sizeof counter);
    close_element(contents, at);
  }
  close_element(list_contents, at);
  close_element(pdu_contents, at);
  close_element(message_contents, at);
  return at - datagram;
}

/* Ends by itself after two minutes of silence. */
static void serve(bool answers) {
  int fd = open_socket(bind_to, 0, 120);
  struct sockaddr_in address;
  socklen_t size = sizeof address;
  getsockname(fd, (struct sockaddr *)&address, &size);
  printf("listening on 127.0.0.1:%d\n", ntohs(address.sin_port));
  fflush(stdout);
  for (int count; (count = receive_batch(fd)) >= 0;) {
    for (int i = 0; i < count; i++) {
      size_t size = received[i].msg_len;
      inbox_parts[i].iov_len = answers ? answer_in_place(inbox[i], size) : size;
    }
    sendmmsg(fd, received, count, 0);
  }
}

int main(int argc, char **argv) {
  if (argc == 2 && (strcmp(argv[1], "echo") == 0 || strcmp(argv[1], "answer") == 0)) {
    serve(strcmp(argv[1], "answer") == 0);
    return 0;
  }
  int window = argc == 7 && strcmp(argv[1], "run") == 0 ? atoi(argv[4]) : 0;
  if (window > 0) read_pool(argv[3]);
  if (window < 1 || window > BATCH || (size_t)window > pool_size) {
    fprintf(stderr, "usage: udp-load run PORT POOL IN_FLIGHT(1-%d) SECONDS VARBINDS | udp-load echo|answer\n", BATCH);
    return 2;
  }
  run(atoi(argv[2]), window, atof(argv[5]), atoi(argv[6]));
  return 0;
}
