// What HTTP alone costs. Fastify parses the body, and the route gives a fixed answer.
import fastify from 'fastify';

const app = fastify();
app.post('/access/v1/evaluation', () => ({ decision: true }));
app.get('/metrics', () => {
  const { user, system } = process.cpuUsage();
  return `process_cpu_seconds_total ${(user + system) / 1e6}\n`;
});
process.on('disconnect', () => process.exit());
process.send?.(await app.listen({ host: '127.0.0.1', port: 0 }));
